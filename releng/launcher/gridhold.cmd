@echo off
rem Starts the Gridhold that is installed in this folder. GRIDHOLD_OPTS holds options for Java, such as -Xmx8g.
setlocal
set "home=%~dp0"
set "home=%home:~0,-1%"
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
"%java%" --enable-native-access=ALL-UNNAMED -version >nul 2>&1 || (
  echo gridhold: no Java 21 or later was found. Install one, or point JAVA_HOME at it. 1>&2
  exit /b 2
)
if not defined GRIDHOLD_HOME set "GRIDHOLD_HOME=%USERPROFILE%\.gridhold"
for %%f in ("%home%\plugins\org.eclipse.equinox.launcher_*.jar") do set "launcher=%%~ff"
for %%f in ("%home%\plugins\org.gridhold.cli_*.jar") do set "build=%%~nf"
set options=-XX:+UseSerialGC -XX:MaxRAMPercentage=60 --enable-native-access=ALL-UNNAMED "-Dgridhold.home=%home%" ^
 "-Dosgi.configuration.area=%GRIDHOLD_HOME%\configuration\%build%" "-Dosgi.sharedConfiguration.area=%home%\configuration" ^
 -Dosgi.configuration.cascaded=true %GRIDHOLD_OPTS%

rem No argument, or one file, opens the workbench.
if "%~1"=="" goto workbench
if "%~2"=="" if not "%~x1"=="" goto workbench
"%java%" %options% -jar "%launcher%" -data @none -application org.gridhold.cli.application %*
exit /b %errorlevel%

:workbench
"%java%" %options% "-Dgridhold.open=%~1" -jar "%launcher%" -data @noDefault ^
 -product org.gridhold.workbench.product -application org.gridhold.workbench.application
