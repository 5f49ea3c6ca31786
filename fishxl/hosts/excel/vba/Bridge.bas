Attribute VB_Name = "Bridge"
' Carries a formula's arguments to fishxl.udfs, and its result back to the cell.
Option Explicit
Option Private Module

Private Const LARGEST_RANGE As Long = 1048576
Private Const LONGEST_TEXT As Long = 255

Public Function CallPython(ByVal formulaName As String, ByVal arguments As Variant) As Variant
    Dim values() As Variant, i As Long
    On Error GoTo Failed
    ReDim values(0 To UBound(arguments))
    For i = 0 To UBound(arguments)
        If IsObject(arguments(i)) Then
            values(i) = ValuesIn(arguments(i))
        Else
            values(i) = arguments(i)
        End If
    Next i
    ' No workbook is passed, so xlwings does not look in one for Python code.
    CallPython = WithErrors(XLPy().CallUDF("fishxl.udfs", formulaName, values))
    Exit Function

Failed:
    Select Case formulaName
        Case "FISHXL_CHECK", "FISHXL_NOTICES", "FISHXL_STATUS"
            CallPython = Explanation(Err.Number, Err.Description)
        Case "FISHXL_FINDINGS"
            CallPython = AsFindings(Explanation(Err.Number, Err.Description))
        Case Else
            If Err.Number = xlErrNum Then CallPython = CVErr(xlErrNum) Else CallPython = CVErr(xlErrValue)
    End Select
End Function

' A status and its one finding. In a table, a long text runs on through the cells beside it.
Private Function AsFindings(ByVal sentence As String) As Variant
    Dim table(0 To 1, 0 To 3) As Variant, c As Long
    table(0, 0) = "status"
    table(1, 0) = "Error"
    For c = 1 To 3
        table(0, c) = Mid$(sentence, (c - 1) * LONGEST_TEXT + 1, LONGEST_TEXT)
        table(1, c) = table(0, c)
    Next c
    AsFindings = table
End Function

' A refused reference is raised under its error value's number, with a whole sentence.
Private Function Explanation(ByVal code As Long, ByVal cause As String) As String
    If code = xlErrValue Or code = xlErrNum Then
        Explanation = cause
    Else
        Explanation = "fishxl cannot calculate: " & WithCure(cause)
    End If
End Function

' Python cannot be asked for this cure, since it is for a Python that does not answer.
Public Function WithCure(ByVal cause As String) As String
    WithCure = Split(cause & vbLf, vbLf)(0)
    ' Windows refuses to start Python from an Excel that a browser or a mail program has started.
    If InStr(1, cause, "denied", vbTextCompare) > 0 Then WithCure = WithCure & ". Close Excel, and start it from the Start menu"
    WithCure = WithCure _
        & ". Choose Check my set-up in the Start menu, under fishxl, or run fishxl doctor in a command prompt."
End Function

' Value2 gives dates and currency as plain numbers, with nothing rounded.
Private Function ValuesIn(ByVal source As Range) As Variant
    Dim height As Long, values As Variant, c As Long
    If source.Areas.Count > 1 Then ' Value2 would give the first area alone
        Err.Raise xlErrValue, "fishxl", source.Address(False, False) & " is in several parts. Give one block of cells."
    End If
    height = RowsInUse(source)
    If CDbl(height) * source.Columns.Count > LARGEST_RANGE Then
        Err.Raise xlErrNum, "fishxl", source.Address(False, False) & " is too large: the limit is one whole column."
    End If

    If height = source.Rows.Count Then
        values = source.Value2
    Else ' one more row says that the rest is blank
        values = source.Resize(height + 1).Value2
        For c = 1 To UBound(values, 2)
            values(height + 1, c) = END_OF_COLUMN
        Next c
    End If
    ValuesIn = values
End Function

' All the rows, unless the reference is a whole column, which ends where the sheet's used range does.
Private Function RowsInUse(ByVal source As Range) As Long
    Dim used As Range, height As Long
    RowsInUse = source.Rows.Count
    If RowsInUse < WHOLE_COLUMN_ROWS Then Exit Function
    Set used = source.Worksheet.UsedRange
    height = used.Row + used.Rows.Count - source.Row
    If height < 1 Then height = 1
    If height < RowsInUse Then RowsInUse = height
End Function

' Python cannot send an error value, so it sends the error's text. A single row comes with one dimension.
Private Function WithErrors(ByVal result As Variant) As Variant
    Dim r As Long, c As Long
    If Not IsArray(result) Then
        result = CellValue(result)
    ElseIf HasTwoDimensions(result) Then
        For r = LBound(result, 1) To UBound(result, 1)
            For c = LBound(result, 2) To UBound(result, 2)
                result(r, c) = CellValue(result(r, c))
            Next c
        Next r
    Else
        For c = LBound(result) To UBound(result)
            result(c) = CellValue(result(c))
        Next c
    End If
    WithErrors = result
End Function

Private Function CellValue(ByVal item As Variant) As Variant
    CellValue = item
    If VarType(item) <> vbString Then Exit Function
    Select Case item
        Case "#VALUE!": CellValue = CVErr(xlErrValue)
        Case "#NUM!": CellValue = CVErr(xlErrNum)
        Case "#N/A": CellValue = CVErr(xlErrNA)
    End Select
End Function

Private Function HasTwoDimensions(ByRef items As Variant) As Boolean
    On Error Resume Next
    HasTwoDimensions = (UBound(items, 2) >= LBound(items, 2))
End Function
