@echo off
rem Runs the variate command. JAVA_HOME picks the Java, and VARIATE_OPTS holds options for it, such as -Xmx128m.
setlocal
set "VARIATE_JAVA=java"
if defined JAVA_HOME set "VARIATE_JAVA=%JAVA_HOME%\bin\java"
if exist "%~dp0..\plugins" set "VARIATE_PLUGINS=%~dp0..\plugins;%VARIATE_PLUGINS%"
"%VARIATE_JAVA%" %VARIATE_OPTS% -jar "%~dp0..\lib\variate-cli.jar" %*
exit /b %ERRORLEVEL%
