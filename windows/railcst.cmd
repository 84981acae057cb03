@echo off
if exist "%~dp0python\python.exe" goto unpacked
echo Unpack the whole archive first: right-click the zip file, and choose "Extract All". 1>&2
exit /b 2

:unpacked
"%~dp0python\python.exe" -m railcst %*
exit /b %errorlevel%
