# For a tag such as v1.2.3: build the installer on Windows, try it there, and attach it to the tag's release.
# This workflow passes actionlint. It has not been run.
name: Windows installer

on:
  push:
    tags: ["v*"]
  workflow_dispatch: # builds and tries the installer, and publishes nothing

permissions:
  contents: read

jobs:
  build:
    runs-on: windows-2025
    timeout-minutes: 40
    defaults:
      run:
        shell: pwsh
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - name: Install NSIS
        run: choco install nsis --yes --no-progress
      - name: Build
        run: python packaging/windows/build.py -o dist/fishxl-setup.exe

      - name: Install
        run: |
          $setup = Start-Process dist\fishxl-setup.exe -ArgumentList '/S' -Wait -PassThru
          Get-Content "$env:LOCALAPPDATA\Programs\fishxl\setup.log" -Encoding unicode -ErrorAction Continue
          # 3 means installed, but with no spreadsheet program, and a runner has none.
          if ($setup.ExitCode -notin 0, 3) { throw "The installer's exit code is $($setup.ExitCode)." }
      - name: Recalculate the paper's workbook
        run: |
          $results = & "$env:LOCALAPPDATA\Programs\fishxl\fishxl.cmd" recalc workbook_templates\alagaraja_1986.xlsx | Out-String
          $results
          if ($LASTEXITCODE -ne 0 -or -not $results.Contains('16.405')) { throw 'Production is not 16.405 kg.' }
      - name: Check the version against the tag
        if: github.ref_type == 'tag'
        run: |
          $version = & "$env:LOCALAPPDATA\Programs\fishxl\fishxl.cmd" --version
          if ($version -ne "fishxl $($env:GITHUB_REF_NAME.Substring(1))") { throw "$version is not $env:GITHUB_REF_NAME." }
      - uses: actions/upload-artifact@v4
        with:
          name: fishxl-setup
          path: dist/fishxl-setup.exe
          if-no-files-found: error

  publish:
    if: github.event_name == 'push'
    needs: build
    runs-on: ubuntu-latest
    timeout-minutes: 10
    permissions:
      contents: write
    env:
      GH_TOKEN: ${{ github.token }}
      GH_REPO: ${{ github.repository }}
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: fishxl-setup
      - name: Attach the installer to the release
        run: |
          gh release view "$GITHUB_REF_NAME" || gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes
          gh release upload "$GITHUB_REF_NAME" fishxl-setup.exe --clobber
