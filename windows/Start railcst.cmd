@echo off
title railcst
if exist "%~dp0python\python.exe" goto unpacked
echo Unpack the whole archive first: right-click the zip file, and choose "Extract All".
pause
exit /b 2

:unpacked
echo railcst opens in your browser. Keep this window open while you work, and close it to stop.
"%~dp0python\python.exe" -m railcst serve --open --port 0
if errorlevel 1 pause
