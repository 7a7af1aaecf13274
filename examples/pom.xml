<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.variate</groupId>
    <artifactId>variate-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>variate-examples</artifactId>
  <description>Lints the stand-alone projects, and tries the plugin's jar on the built command in a child process.</description>

  <dependencies>
    <dependency>
      <groupId>dev.variate</groupId>
      <artifactId>variate-bundle</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.variate</groupId>
      <artifactId>variate-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <!-- These two only have to be built first. -->
    <dependency>
      <groupId>dev.variate</groupId>
      <artifactId>variate-cli</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
      <type>pom</type>
    </dependency>
    <dependency>
      <groupId>com.example</groupId>
      <artifactId>variate-example-plugin</artifactId>
      <version>1.0</version>
      <scope>test</scope>
      <type>pom</type>
    </dependency>
  </dependencies>

  <properties>
    <unpublished>true</unpublished>
  </properties>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <compileSourceRoots>
                <root>${project.basedir}/plugin/src/main/java</root>
              </compileSourceRoots>
            </configuration>
          </execution>
          <execution>
            <id>default-testCompile</id>
            <configuration>
              <compileSourceRoots>
                <root>${project.basedir}/consumer/src/main/java/com</root>
                <root>${project.basedir}/plugin/src/test/java</root>
                <root>${project.basedir}/src/test/java</root>
              </compileSourceRoots>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>default-test</id>
            <phase>integration-test</phase>
            <configuration>
              <includes>
                <include>dev/variate/**/*Test.java</include>
              </includes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
