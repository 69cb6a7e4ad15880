@echo off
rem Starts HYBRID from its installation. JAVA_HOME chooses the runtime; HYBRID_JAVA_OPTS adds JVM options.
setlocal
set "JAVA="
for %%J in (java.exe) do set "JAVA=%%~$PATH:J"
if not defined JAVA_HOME goto chosen
set "JAVA=%JAVA_HOME:"=%\bin\java.exe"
:chosen
if not exist "%JAVA%" (
  >&2 echo hybrid: no Java was found. Install Java 17 or newer, or set JAVA_HOME.
  exit /b 2
)

rem Java refuses two collectors, so ours gives way to the user's, and to a file of options that may name one.
set "COLLECTOR=-XX:+UseSerialGC -Xms64m -Xmn32m"
set "SEARCH=%SystemRoot%\System32\findstr.exe"
set | "%SEARCH%" /b /i /l "JAVA_TOOL_OPTIONS= JDK_JAVA_OPTIONS= _JAVA_OPTIONS= HYBRID_JAVA_OPTS=" | "%SEARCH%" /r "XX:.Use[A-Za-z0-9]*GC XX:VMOptionsFile= XX:Flags= @" >nul
if not errorlevel 1 set "COLLECTOR="

"%JAVA%" %COLLECTOR% -XX:MaxRAMPercentage=70 %HYBRID_JAVA_OPTS% -jar "%~dp0lib\framework-core.jar" %*
exit /b %ERRORLEVEL%
