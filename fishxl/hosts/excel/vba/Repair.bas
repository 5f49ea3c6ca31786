Attribute VB_Name = "Repair"
' Binds a workbook's fishxl formulas to this add-in. No other formula is written to.
' Any change empties Excel's Undo list, so what is bound already is left alone.
Option Explicit
Option Private Module

Private Const LONGEST_ARRAY_FORMULA As Long = 255

Public Sub RepairWorkbook(ByVal book As Workbook)
    Dim wasSaved As Boolean, eventsWereOn As Boolean, linked As Boolean, sheet As Worksheet, stuck As String
    On Error Resume Next ' whatever goes wrong, the workbook opens and Excel's events come back on
    wasSaved = book.Saved
    eventsWereOn = Application.EnableEvents
    Application.EnableEvents = False

    linked = Relinked(book)
    RepairNames book, linked
    For Each sheet In book.Worksheets
        stuck = stuck & RepairSheet(sheet, linked)
    Next sheet
    FollowData book

    Application.EnableEvents = eventsWereOn
    If wasSaved And Not book.Saved Then book.Saved = True
    If stuck <> "" And Application.Visible Then
        MsgBox "fishxl could not connect its formulas in " & book.Name & ", starting at:" & stuck & vbLf & vbLf _
            & "If the sheet is protected, unprotect it and choose Reconnect formulas on the fishxl tab. " _
            & "Otherwise enter the formula again.", vbExclamation, "fishxl"
    End If
End Sub

' Points links to a colleague's copy of the add-in at this one. True if the workbook has such a link, or ours.
Private Function Relinked(ByVal book As Workbook) As Boolean
    Dim link As Variant
    For Each link In AddinLinks(book)
        Relinked = True
        If UCase$(link) <> UCase$(ThisWorkbook.FullName) Then
            On Error Resume Next ' Excel refuses if a sheet is protected; the formulas are then respelled one by one
            book.ChangeLink link, ThisWorkbook.FullName, xlLinkTypeExcelLinks
        End If
    Next link
End Function

Private Sub RepairNames(ByVal book As Workbook, ByVal linked As Boolean)
    Dim defined As Object
    For Each defined In book.Names
        If CallsIn(defined.RefersTo).Count > 0 Then
            If LooksUnbound(defined.RefersTo, linked) Then defined.RefersTo = Respelled(defined.RefersTo)
        End If
    Next defined
End Sub

' Returns a line that names the first cell that could not be repaired, or "".
Private Function RepairSheet(ByVal sheet As Worksheet, ByVal linked As Boolean) As String
    Dim cell As Range
    For Each cell In CellsWithCalls(sheet)
        If NeedsEntering(cell, linked) Then
            If Not Entered(cell) And RepairSheet = "" Then
                RepairSheet = vbLf & sheet.Name & "!" & cell.Address(False, False)
            End If
        End If
    Next cell
End Function

Private Function CellsWithCalls(ByVal sheet As Worksheet) As Collection
    Dim found As Collection, searched As Range, area As Range, texts As Variant, r As Long, c As Long
    Set found = New Collection
    Set CellsWithCalls = found
    On Error GoTo NoFormulas
    Set searched = sheet.UsedRange
    If Not sheet.ProtectContents Then Set searched = searched.SpecialCells(xlCellTypeFormulas)
    For Each area In searched.Areas
        texts = FormulasIn(area)
        For r = 1 To UBound(texts, 1)
            For c = 1 To UBound(texts, 2)
                If CallsIn(texts(r, c)).Count > 0 Then found.Add area.Cells(r, c)
            Next c
        Next r
    Next area
NoFormulas:
End Function

' One read for a whole area keeps large workbooks quick to open.
Private Function FormulasIn(ByVal area As Range) As Variant
    Dim alone(1 To 1, 1 To 1) As Variant
    If area.CountLarge > 1 Then
        FormulasIn = area.Formula
    Else
        alone(1, 1) = area.Formula
        FormulasIn = alone
    End If
End Function

' A bound call makes a link to the add-in. With no link none is bound, whatever the cell shows.
Private Function LooksUnbound(ByVal formula As String, ByVal linked As Boolean) As Boolean
    LooksUnbound = Not linked Or UCase$(Respelled(formula)) <> UCase$(formula)
End Function

Private Function NeedsEntering(ByVal cell As Range, ByVal linked As Boolean) As Boolean
    If Not cell.HasFormula Then Exit Function
    If cell.HasArray Then
        If cell.Address <> cell.CurrentArray.Cells(1, 1).Address Then Exit Function
    End If
    If LooksUnbound(cell.Formula, linked) Then
        NeedsEntering = True
    ElseIf IsError(cell.Value2) Then
        NeedsEntering = (CStr(cell.Value2) = CStr(CVErr(xlErrName)))
    End If
End Function

Private Function Entered(ByVal cell As Range) As Boolean
    Dim block As Range, isText As Boolean
    If cell.Worksheet.ProtectContents Then Exit Function
    On Error GoTo Finished
    Set block = cell
    If cell.HasArray Then Set block = cell.CurrentArray
    If cell.NumberFormat = "@" Then ' a cell formatted as text would take the formula as text
        block.NumberFormat = "General"
        isText = True
    End If

    If cell.HasArray Then
        Entered = EnteredAsArray(block)
    Else
        EnterAsBefore cell
        Entered = True
    End If
Finished:
    If isText Then block.NumberFormat = "@"
End Function

' Formula2 keeps a dynamic formula dynamic. Excel 2016 lacks it, so the cell is bound late.
Private Sub EnterAsBefore(ByVal cell As Object)
    Dim formula As String
    On Error Resume Next
    formula = cell.Formula2
    On Error GoTo 0
    If formula <> "" Then
        cell.Formula2 = Respelled(formula)
    Else
        cell.Formula = Respelled(cell.Formula)
    End If
End Sub

Private Function EnteredAsArray(ByVal block As Range) As Boolean
    Dim formula As String
    formula = block.Cells(1, 1).Formula
    If Len(Respelled(formula)) <= LONGEST_ARRAY_FORMULA Then
        On Error Resume Next ' also refused in merged cells, or if the R1C1 form is too long
        block.FormulaArray = Respelled(formula)
        EnteredAsArray = (Err.Number = 0)
        On Error GoTo 0
    End If
    If Not EnteredAsArray Then EnteredAsArray = Replaced(block, formula)
End Function

' Replace enters an array formula of any length again, in place. It would change quoted text too, so it is
' tried on a copy first.
Private Function Replaced(ByVal block As Range, ByVal formula As String) As Boolean
    Dim found As Variant, trial As String, opening As String
    trial = formula
    For Each found In CallsIn(formula)
        trial = Replace(trial, found(1) & "(", found(2) & "(", , , vbTextCompare)
    Next found
    If trial <> Respelled(formula) Then Exit Function

    For Each found In CallsIn(formula)
        opening = found(2) & "("
        If UCase$(found(1)) <> found(2) Then ReplaceIn block, found(1) & "(", opening
    Next found
    ' A formula that was spelled rightly reads the same whether or not Excel entered it. A space put in shows which.
    ReplaceIn block, opening, opening & " "
    If UCase$(block.Cells(1, 1).Formula) <> UCase$(Replace(trial, opening, opening & " ")) Then Exit Function
    ReplaceIn block, opening & " ", opening
    Replaced = True
End Function

' Excel keeps these options for the Find dialog, so they are its defaults.
Private Sub ReplaceIn(ByVal block As Range, ByVal sought As String, ByVal replacement As String)
    block.Replace Replace(sought, "~", "~~"), replacement, xlPart, xlByRows, False
End Sub
