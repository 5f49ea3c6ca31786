Attribute VB_Name = "Ribbon"
' The ribbon's buttons. fishxl.menu decides what each does, and sends one step at a time.
Option Explicit
Option Private Module

' MsgBox would show a letter outside the system's code page as "?".
Private Declare PtrSafe Function MessageBoxW Lib "user32" (ByVal owner As LongPtr, ByVal message As LongPtr, ByVal title As LongPtr, ByVal style As Long) As Long

Private Const LONGEST_EVALUATION As Long = 255

Public Sub FishxlMenuChosen(ByVal control As Object)
    Dim parts As Variant
    On Error GoTo Failed
    parts = NextStep("start", control.Tag)
    Do Until parts(0) = "done"
        parts = NextStep("reply", Join(AnswerTo(parts), Chr$(31)))
    Loop
    Exit Sub
Failed:
    Application.Cursor = xlDefault
    MsgBox "fishxl cannot do this: " & WithCure(Err.Description), vbCritical, "fishxl"
End Sub

Public Sub FishxlReconnectChosen(ByVal control As Object)
    If ActiveWorkbook Is Nothing Then Exit Sub
    RepairWorkbook ActiveWorkbook
    Application.CalculateFull
End Sub

' A step is a verb and its texts. They cross as one text, since a long one in an array would be cut.
Private Function NextStep(ByVal entry As String, ByVal message As String) As Variant
    Application.Cursor = xlWait
    NextStep = Split(XLPy().CallUDF("fishxl.menu.excel", entry, Array(message)), Chr$(31))
    Application.Cursor = xlDefault
End Function

Private Function AnswerTo(ByVal parts As Variant) As Variant
    AnswerTo = Array("")
    Select Case parts(0)
        Case "say": Say parts(1), parts(2), parts(3)
        Case "choose": AnswerTo = Array(Chosen(parts))
        Case "files": AnswerTo = PickedFiles(parts(1), parts(2), parts(3))
        Case "open": AnswerTo = Array(OpeningFault(parts(1)))
        Case "browse": AnswerTo = Array(BrowsingFault(parts(1)))
        Case "cell": AnswerTo = CellAt(parts(1), parts(2))
        Case "check": AnswerTo = Array(Checked(parts))
        Case "copy": AnswerTo = Array(CopyingFault(parts(1)))
        Case "clear": AnswerTo = Array(Cleared(parts))
    End Select
End Function

Private Sub Say(ByVal title As String, ByVal message As String, ByVal kind As String)
    Dim icon As Long
    icon = Switch(kind = "error", vbCritical, kind = "warning", vbExclamation, True, vbInformation)
    MessageBoxW Application.Hwnd, StrPtr(message), StrPtr(title), icon
End Sub

' choose, title, question, label...
Private Function Chosen(ByVal parts As Variant) As String
    Dim prompt As String, i As Long
    prompt = parts(2) & vbLf
    For i = 3 To UBound(parts)
        prompt = prompt & vbLf & (i - 2) & ".  " & parts(i)
    Next i
    Chosen = InputBox(prompt & vbLf & vbLf & "Type the number of your choice.", parts(1), "1")
End Function

Private Function PickedFiles(ByVal title As String, ByVal kinds As String, ByVal patterns As String) As Variant
    Dim picked As Variant
    picked = Application.GetOpenFilename(Replace(kinds, ",", "") & "," & patterns & ",All files,*.*", 1, title, , True)
    If IsArray(picked) Then PickedFiles = picked Else PickedFiles = Array("")
End Function

Private Function OpeningFault(ByVal path As String) As String
    Dim book As Workbook
    On Error GoTo Failed
    Set book = Workbooks.Add(path)
    RepairWorkbook book
    book.Saved = False
    Exit Function
Failed:
    OpeningFault = Err.Description
End Function

Private Function BrowsingFault(ByVal path As String) As String
    On Error GoTo Failed
    ThisWorkbook.FollowHyperlink path
    Exit Function
Failed:
    BrowsingFault = Err.Description
End Function

Private Function CopyingFault(ByVal path As String) As String
    If ActiveWorkbook Is Nothing Then Exit Function
    On Error GoTo Failed
    ActiveWorkbook.SaveCopyAs path
    Exit Function
Failed:
    CopyingFault = Err.Description
End Function

' clear, title, sheet, address, sheet, address...  Returns the first sheet that could not be changed, or "".
Private Function Cleared(ByVal parts As Variant) As String
    Dim i As Long, mode As Long
    For i = 2 To UBound(parts) Step 2
        Cleared = parts(i)
        If ActiveWorkbook.Worksheets(Cleared).ProtectContents Then Exit Function
    Next i
    mode = Application.Calculation
    Application.Calculation = xlCalculationManual
    On Error GoTo Finished
    For i = 2 To UBound(parts) Step 2
        Cleared = parts(i)
        ClearEvenIfHidden ActiveWorkbook.Worksheets(Cleared).Range(parts(i + 1))
    Next i
    Cleared = ""
Finished:
    Application.Calculation = mode
End Function

' In a range of several cells, Excel passes over the rows that a filter hides.
Private Sub ClearEvenIfHidden(ByVal area As Range)
    Dim cell As Range
    area.ClearContents
    If Application.WorksheetFunction.CountA(area) = 0 Then Exit Sub
    For Each cell In area.Cells
        cell.ClearContents
    Next cell
End Sub

' The sheet, address, formula and text of the active cell, or of a reference's first cell.
Private Function CellAt(ByVal sheetName As String, ByVal reference As String) As Variant
    Dim cell As Range, formula As String
    CellAt = Array("")
    On Error GoTo NoSuchCell
    If reference = "" Then
        Set cell = ActiveCell
    Else
        Set cell = ActiveWorkbook.Worksheets(sheetName).Evaluate(reference).Cells(1, 1)
    End If
    If SourceOf(cell).HasFormula Then formula = SourceOf(cell).Formula
    CellAt = Array(cell.Worksheet.Name, cell.Address(False, False), _
        Replace(formula, Chr$(31), " "), Replace(cell.Text, Chr$(31), " "))
NoSuchCell:
End Function

' The cell that a result spilled from. Excel 2016 has no spills, so the cell is bound late.
Private Function SourceOf(ByVal cell As Object) As Object
    Set SourceOf = cell
    On Error GoTo NoSpills
    If cell.HasSpill Then Set SourceOf = cell.SpillParent
NoSpills:
End Function

' check, sheet, address, name, argument...  "" if an argument cannot be worked out away from its cell.
Private Function Checked(ByVal parts As Variant) As String
    Dim values() As Variant, i As Long
    On Error GoTo NotWorkedOut
    ReDim values(0 To UBound(parts) - 3)
    values(0) = parts(3)
    For i = 4 To UBound(parts)
        If Len(parts(i)) > LONGEST_EVALUATION Or InStr(parts(i), "[@") > 0 Then Exit Function
        If parts(i) = "" Then
            values(i - 3) = Empty
        ElseIf parts(1) = "" Then
            values(i - 3) = Val(parts(i))
        Else
            Keep values, i - 3, ActiveWorkbook.Worksheets(parts(1)).Evaluate(parts(i))
        End If
    Next i
    Checked = CallPython("FISHXL_CHECK", values)
NotWorkedOut:
End Function

' A range stays a range, so that a whole column is cut as it is for a formula.
Private Sub Keep(ByRef values() As Variant, ByVal place As Long, ByVal item As Variant)
    If IsObject(item) Then Set values(place) = item Else values(place) = item
End Sub
