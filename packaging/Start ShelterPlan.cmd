@echo off
title ShelterPlan
if not exist "%~dp0program\ShelterPlan.Cli.dll" goto packed
"%~dp0shelterplan.exe" serve --open %*
if errorlevel 1 pause
exit /b

:packed
echo ShelterPlan cannot start from inside its zip, or apart from its other files.
echo Right-click the zip, choose Extract All, and open "Start ShelterPlan" in the new folder.
pause
exit /b 2
