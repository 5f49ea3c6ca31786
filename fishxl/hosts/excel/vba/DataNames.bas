Attribute VB_Name = "DataNames"
' Keeps each data column's public name on its data. A template's formulas read the column x through _all_x, which no
' edit breaks. x itself is a plain range, and misses a row inserted above its first or typed below its last.
' Changing a name empties Excel's Undo list, so this is done as a workbook opens or is saved, and not after each edit.
Option Explicit
Option Private Module

Private Const TWIN As String = "_all_"

Public Sub FollowData(ByVal book As Workbook)
    Dim defined As Object
    For Each defined In book.Names
        If Left$(defined.Name, Len(TWIN)) = TWIN Then FollowColumn book, defined
    Next defined
End Sub

Private Sub FollowColumn(ByVal book As Workbook, ByVal growing As Object)
    Dim plain As Object, data As Range, named As Range, height As Long
    On Error GoTo Finished ' the column has no public name, or was deleted
    Set plain = book.Names(Mid$(growing.Name, Len(TWIN) + 1))
    Set data = growing.RefersToRange
    Set named = CellsOf(plain)
    height = data.Rows.Count
    If Not named Is Nothing Then
        If Covers(named, data) Then Exit Sub
        If named.Row + named.Rows.Count > data.Row + height Then height = named.Row + named.Rows.Count - data.Row
    End If
    plain.RefersTo = "='" & Replace(data.Worksheet.Name, "'", "''") & "'!" & data.Resize(height).Address
Finished:
End Sub

Private Function CellsOf(ByVal defined As Object) As Range
    On Error Resume Next ' #REF!
    Set CellsOf = defined.RefersToRange
End Function

Private Function Covers(ByVal named As Range, ByVal data As Range) As Boolean
    If named.Worksheet.Name <> data.Worksheet.Name Then Exit Function
    If named.Rows(1).Address <> data.Rows(1).Address Then Exit Function
    Covers = (Application.WorksheetFunction.CountA(named) >= Application.WorksheetFunction.CountA(data))
End Function
