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

rem Ours give way to the user's collector and heap, and to a file of options that may name either.
set COLLECTOR="@%~dp0jvm\collector.options"
set HEAP="@%~dp0jvm\heap.options"
set "SEARCH=%SystemRoot%\System32\findstr.exe"
set "NAMES=JAVA_TOOL_OPTIONS= JDK_JAVA_OPTIONS= _JAVA_OPTIONS= HYBRID_JAVA_OPTS="
set | "%SEARCH%" /b /i /l "%NAMES%" | "%SEARCH%" /r "Xm[xsn] XX:.*RAM HeapSize= NewSize=" >nul
if not errorlevel 1 set "HEAP="
set | "%SEARCH%" /b /i /l "%NAMES%" | "%SEARCH%" /r "XX:.Use[A-Za-z0-9]*GC XX:VMOptionsFile= XX:Flags= @" >nul
if not errorlevel 1 set "COLLECTOR="
if not defined COLLECTOR set "HEAP="
if "%~1"=="fit" set "HEAP="

set "JOB=short"
for %%A in (%*) do for %%L in (study mse self-test sample --sample --bootstrap --self-test --long-term) do if "%%~A"=="%%L" set "JOB=long"

"%JAVA%" "@%~dp0jvm\always.options" %COLLECTOR% %HEAP% "@%~dp0jvm\%JOB%.options" %HYBRID_JAVA_OPTS% -jar "%~dp0lib\framework-core.jar" %*
exit /b %ERRORLEVEL%
