<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>com.example</groupId>
  <artifactId>variate-example-plugin</artifactId>
  <version>1.0</version>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <variate.version>0.1.0-SNAPSHOT</variate.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.variate</groupId>
      <artifactId>variate-core</artifactId>
      <version>${variate.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>dev.variate</groupId>
      <artifactId>variate-bundle</artifactId>
      <version>${variate.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.variate</groupId>
      <artifactId>variate-testkit</artifactId>
      <version>${variate.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.4</version>
        <configuration>
          <useModulePath>false</useModulePath>
          <properties>
            <configurationParameters>
              jqwik.database =
              jqwik.reporting.onlyfailures = true
            </configurationParameters>
          </properties>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
