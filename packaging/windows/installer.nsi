; Compiled by build.py, which defines VERSION, KILOBYTES, and WORK: the folder that holds python\ and gets the result.
;
; Exit codes: 0 installed; 1 cancelled; 2 nothing was changed; 3 installed, but a spreadsheet program was not set up.

; NSIS's standard download makes only 32-bit installers. Either kind installs the same 64-bit Python, but a Wine
; without its 32-bit half runs only the 64-bit kind. Paths have backslashes, which NSIS reads on every system.
!if /FileExists "${NSISDIR}\Stubs\zlib-amd64-unicode"
    Target amd64-unicode
!else
    Target x86-unicode
!endif
ManifestDPIAware true
RequestExecutionLevel user
AllowSkipFiles off

!include LogicLib.nsh
!include MUI2.nsh
!include WinVer.nsh
!include x64.nsh

!define APP_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\fishxl"
!define MENU "$SMPROGRAMS\fishxl"
; A folder with this file in it is fishxl's own Python. No other folder is ever removed with its contents.
!define SCRIPT "fishxl_setup.py"
!define SET_UP_FAILED 3

Name "fishxl ${VERSION}"
BrandingText "Fisheries formulas for spreadsheets"
OutFile "${WORK}\fishxl-setup.exe"
InstallDir "$LOCALAPPDATA\Programs\fishxl"
InstallDirRegKey HKCU "${APP_KEY}" InstallLocation

Var Earlier ; the folder of the fishxl that is installed already, or ""
Var Report  ; what Python last said
Var Outcome ; for the last page
Var Begun   ; "yes" once $INSTDIR\python is the new one

!define MUI_WELCOMEPAGE_TEXT "This adds fishxl's formulas and its menu to Excel and LibreOffice Calc, and its templates \
    to the Start menu.$\n$\nIt installs for you alone, and needs no administrator and no network.$\n$\nSave your work, \
    and close Excel and LibreOffice before you go on."
!insertmacro MUI_PAGE_WELCOME
!define MUI_PAGE_CUSTOMFUNCTION_PRE SkipIfUpgrading
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!define MUI_FINISHPAGE_TITLE "fishxl is installed"
!define MUI_FINISHPAGE_TEXT "$Outcome"
!insertmacro MUI_PAGE_FINISH
!define MUI_UNCONFIRMPAGE_TEXT_TOP "This removes fishxl from Excel, LibreOffice and this folder. Your workbooks stay."
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

!include steps.nsh
!insertmacro Steps ""
!insertmacro Steps "un."

Function .onInit
    ${IfNot} ${AtLeastWin10}
        ${Refuse} "fishxl needs Windows 10 or later."
    ${EndIf}
    ${IfNot} ${RunningX64}
        ${Refuse} "fishxl needs 64-bit Windows."
    ${EndIf}
    Call FindEarlier
FunctionEnd

Function FindEarlier
    ReadRegStr $Earlier HKCU "${APP_KEY}" InstallLocation
    ${IfNot} ${FileExists} "$Earlier\python\${SCRIPT}"
        StrCpy $Earlier ""
    ${EndIf}
FunctionEnd

Function SkipIfUpgrading
    ${IfThen} $Earlier != "" ${|} Abort ${|}
FunctionEnd

Section
    Call WaitUntilClosed
    Call SetEarlierPythonAside
    Call FindEarlier ; now only one in another folder is found, however this one is spelled

    DetailPrint "Copying files"
    SetDetailsPrint listonly
    SetOutPath "$INSTDIR\python"
    File "${WORK}\python\${SCRIPT}" ; first, so that even a part of the folder is known to be ours
    File "prompt.cmd"
    File /r /x "${SCRIPT}" "${WORK}\python\*"
    SetOutPath "$INSTDIR"
    SetDetailsPrint both

    DetailPrint "Calculating the templates. This can take a minute."
    ${Python} "" templates
    ${If} $0 != 0
        ${Refuse} "fishxl does not work on this PC, so nothing was changed. Smart App Control, a virus scanner or a \
            rule against new programs may have stopped its Python ($0).$\n$\n$Report"
    ${EndIf}

    ${RemovePython} "$INSTDIR\python.old"
    ${If} $Earlier != ""
        ${RemoveFiles} "$Earlier"
    ${EndIf}
    File "fishxl.cmd"
    File "${WORK}\licences.txt"
    WriteUninstaller "$INSTDIR\uninstall.exe"
    Call Register
    Call FillStartMenu
    Call SetUpSpreadsheets
SectionEnd

; Until the new Python has proved itself, .onInstFailed can bring the earlier one back.
Function SetEarlierPythonAside
    ${If} ${FileExists} "$INSTDIR\python.old\${SCRIPT}" ; an upgrade was cut short
        ${RemovePython} "$INSTDIR\python"
        Rename "$INSTDIR\python.old" "$INSTDIR\python"
    ${EndIf}
    ${If} ${FileExists} "$INSTDIR\python\${SCRIPT}"
        ClearErrors
        Rename "$INSTDIR\python" "$INSTDIR\python.old"
        ${If} ${Errors}
            ${Refuse} "A file in $INSTDIR\python is in use. Restart the PC, and run this installer again."
        ${EndIf}
    ${Else}
        RMDir "$INSTDIR\python"
        ${If} ${FileExists} "$INSTDIR\python"
            ${Refuse} "$INSTDIR holds a folder named python that is not fishxl's. Choose another folder."
        ${EndIf}
    ${EndIf}
    StrCpy $Begun yes
FunctionEnd

Function .onInstFailed
    ${IfThen} $Begun != yes ${|} Return ${|}
    SetOutPath "$TEMP"
    ${RemovePython} "$INSTDIR\python"
    ${If} ${FileExists} "$INSTDIR\python.old\${SCRIPT}"
        Rename "$INSTDIR\python.old" "$INSTDIR\python"
    ${EndIf}
    RMDir "$INSTDIR"
FunctionEnd

Function Register
    WriteRegStr HKCU "${APP_KEY}" DisplayName "fishxl"
    WriteRegStr HKCU "${APP_KEY}" DisplayVersion "${VERSION}"
    WriteRegStr HKCU "${APP_KEY}" Publisher "fishxl"
    WriteRegStr HKCU "${APP_KEY}" InstallLocation "$INSTDIR"
    WriteRegStr HKCU "${APP_KEY}" DisplayIcon "$INSTDIR\uninstall.exe"
    WriteRegStr HKCU "${APP_KEY}" UninstallString '"$INSTDIR\uninstall.exe"'
    WriteRegStr HKCU "${APP_KEY}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
    WriteRegDWORD HKCU "${APP_KEY}" EstimatedSize ${KILOBYTES}
    WriteRegDWORD HKCU "${APP_KEY}" NoModify 1
    WriteRegDWORD HKCU "${APP_KEY}" NoRepair 1
FunctionEnd

; The commands start in $INSTDIR, which keeps that path and its quoting off cmd's command line.
Function FillStartMenu
    Delete "${MENU}\*.lnk"
    CreateDirectory "${MENU}"
    ${ForEachTemplate} "$INSTDIR" 'CreateShortcut "${MENU}\$1.lnk" "$INSTDIR\templates\$1.xltx"'
    CreateShortcut "${MENU}\fishxl manual.lnk" "$INSTDIR\python\fishxl manual.html"
    CreateShortcut "${MENU}\Check my set-up.lnk" "$SYSDIR\cmd.exe" '/d /c "echo Checking... & .\fishxl.cmd doctor & pause"'
    CreateShortcut "${MENU}\fishxl command prompt.lnk" "$SYSDIR\cmd.exe" "/d /k .\python\prompt.cmd"
FunctionEnd

Function SetUpSpreadsheets
    DetailPrint "Setting up Excel and LibreOffice. This can take a minute."
    ${Do}
        ${Python} "" install
        ${If} $0 == 0
            StrCpy $Outcome "Start Excel or LibreOffice Calc, and look for fishxl on the ribbon or the menu bar.$\n$\n\
                The templates and the manual are also in the Start menu, under fishxl."
            Return
        ${EndIf}
        MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "$Report" /SD IDCANCEL IDRETRY +2
        ${ExitDo}
    ${Loop}
    StrCpy $Outcome "But it could not set up a spreadsheet program.$\n$\nChoose Check my set-up in the Start menu, \
        under fishxl, for the cause and the cure. Then run this installer again."
    SetErrorLevel ${SET_UP_FAILED}
FunctionEnd

Section Uninstall
    Call un.WaitUntilClosed
    DetailPrint "Removing fishxl from Excel and LibreOffice"
    again:
    ${Python} "un." uninstall
    ${If} $0 != 0
        MessageBox MB_ABORTRETRYIGNORE|MB_ICONEXCLAMATION "fishxl could not be taken out of a spreadsheet program. \
            Choose Ignore to remove the rest all the same.$\n$\n$Report" /SD IDIGNORE IDRETRY again IDIGNORE +2
        Abort
        ${If} $0 != 2 ; Python did not even run
            Delete "$APPDATA\Microsoft\Excel\XLSTART\fishxl.xlam"
        ${EndIf}
        SetErrorLevel ${SET_UP_FAILED}
    ${EndIf}
    SetOutPath "$TEMP"
    SetDetailsPrint listonly
    ${RemoveFiles} "$INSTDIR"
    Delete "${MENU}\*.lnk"
    RMDir "${MENU}"
    DeleteRegKey HKCU "${APP_KEY}"
    SetDetailsPrint both
SectionEnd
