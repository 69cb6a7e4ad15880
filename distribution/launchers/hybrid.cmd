@echo off
rem Starts HYBRID from its installation. JAVA_HOME chooses the runtime; HYBRID_JAVA_OPTS adds JVM options.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -XX:+UseSerialGC -Xms64m -Xmn32m -XX:MaxRAMPercentage=70 %HYBRID_JAVA_OPTS% -jar "%~dp0lib\framework-core.jar" %*
exit /b %ERRORLEVEL%
