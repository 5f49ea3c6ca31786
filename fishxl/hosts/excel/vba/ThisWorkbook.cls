' Repairs a workbook that calls fishxl as it opens, and its data's names before it is saved.
Option Explicit

Private WithEvents Host As Application
Private waiting As Workbook

Private Sub Workbook_Open()
    Dim book As Workbook
    Set Host = Application
    For Each book In Application.Workbooks
        Visit book
    Next book
End Sub

' A workbook in Protected View raises no event until editing is enabled. It then opens while its Protected
' View window is still there, and Excel refuses changes until the workbook is activated.
Private Sub Host_WorkbookOpen(ByVal Wb As Workbook)
    If Wb.IsAddin Then Exit Sub
    If Application.ProtectedViewWindows.Count > 0 Then
        Set waiting = Wb
    Else
        Visit Wb
    End If
End Sub

Private Sub Host_NewWorkbook(ByVal Wb As Workbook)
    Visit Wb
End Sub

Private Sub Host_WorkbookActivate(ByVal Wb As Workbook)
    If Not Wb Is waiting Then Exit Sub
    Set waiting = Nothing
    Visit Wb
End Sub

Private Sub Host_WorkbookBeforeSave(ByVal Wb As Workbook, ByVal SaveAsUI As Boolean, Cancel As Boolean)
    FollowData Wb
End Sub

Private Sub Visit(ByVal book As Workbook)
    If MayCallFishxl(book) Then RepairWorkbook book
End Sub
