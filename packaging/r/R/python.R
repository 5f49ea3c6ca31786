# Finding fishxl's Python, and keeping one worker in it for the R session.

state <- new.env(parent = emptyenv())
# R runs this line once, while it installs the package, in the folder that the package comes from.
installed_from <- normalizePath(getwd(), winslash = "/")

fishxl_python <- function() {
  chosen <- Sys.getenv("FISHXL_PYTHON")
  if (nzchar(chosen)) {
    if (has_fishxl(chosen)) return(path.expand(chosen))
    fail("FISHXL_PYTHON is ", chosen, ", but that is not a Python with fishxl 0.3 or later. ", how_to_get_python)
  }
  for (python in usual_pythons()) if (has_fishxl(python)) return(python)
  fail("No Python with fishxl 0.3 or later was found. ", how_to_get_python)
}

how_to_get_python <- paste(
  "On Windows, run fishxl-setup.exe. On any system, you can instead run `pip install .` in fishxl's folder.",
  "If fishxl is installed, `fishxl doctor` prints the path of its Python.",
  "Give that path to R like this: Sys.setenv(FISHXL_PYTHON = r\"(the path)\")"
)

usual_pythons <- function() {
  # pip puts this package under the Python that it installs fishxl for.
  home <- sub("/lib(64)?/(python[^/]+/)?site-packages/fishxl/r/package$", "", installed_from, ignore.case = TRUE)
  homes <- c(home[home != installed_from], installers_pythons(), "~/fishxl")
  programs <- if (on_windows()) c("python.exe", "Scripts/python.exe") else "bin/python3"
  found <- c(t(outer(homes, programs, file.path)), Sys.getenv("RETICULATE_PYTHON"))
  found <- c(path.expand(found), Sys.which(c(if (on_windows()) "py", "python3", "python")))
  unique(unname(found[file.exists(found)]))
}

installers_pythons <- function() {
  key <- "Software\\Microsoft\\Windows\\CurrentVersion\\Uninstall\\fishxl"
  # Only R for Windows has readRegistry.
  read <- get0("readRegistry", asNamespace("utils"))
  registered <- if (!is.null(read)) tryCatch(read(key, "HCU")$InstallLocation, error = function(e) NULL)
  local <- Sys.getenv("LOCALAPPDATA")
  file.path(c(registered, if (nzchar(local)) file.path(local, "Programs", "fishxl")), "python")
}

on_windows <- function() .Platform$OS.type == "windows"

# Ignore the variables that were set for another Python, and import nothing from the working folder.
python_options <- c("-E", "-P")

has_fishxl <- function(python) {
  code <- paste0(
    "import importlib.util as u, os, sys; folder = os.path.dirname(u.find_spec('fishxl').origin); ",
    "sys.exit(not os.path.exists(folder + '/r/__main__.py'))"
  )
  status <- tryCatch(
    system2(path.expand(python), c(python_options, "-c", shQuote(code)), stdout = FALSE, stderr = FALSE),
    error = function(e) 1,
    warning = function(w) 1
  )
  status == 0
}

start_worker <- function() {
  python <- fishxl_python()
  ready <- tempfile("fishxl")
  log <- paste0(ready, ".log")
  system2(python, c(python_options, "-m", "fishxl.r", shQuote(ready)), stdout = FALSE, stderr = log, wait = FALSE)
  deadline <- Sys.time() + 180
  while (!file.exists(ready)) {
    Sys.sleep(0.05)
    said <- if (file.exists(log)) readLines(log, warn = FALSE) else character()
    cause <- grep("^([[:alnum:]_.]*Error|Fatal Python error)|: Error while", said, value = TRUE, useBytes = TRUE)
    if (length(cause) || Sys.time() > deadline) {
      fail(python, " could not load fishxl. Run `fishxl doctor`, or install fishxl again. ", toString(cause))
    }
  }
  worker <- readLines(ready)
  unlink(ready)
  connection <- socketConnection("127.0.0.1", as.integer(worker[1]), blocking = TRUE, open = "r+b", timeout = 86400)
  writeBin(charToRaw(worker[2]), connection)
  state$connection <- connection
  state$process <- Sys.getpid()
  own <- as.character(utils::packageVersion("fishxl"))
  if (!startsWith(worker[3], own)) {
    warning(
      "This R package is fishxl ", own, ", but ", python, " has fishxl ", worker[3],
      ". `fishxl doctor` prints the line that installs the matching R package.",
      call. = FALSE
    )
  }
}

# After closeAllConnections() the connection's number may be another's, and a forked R needs a worker of its own.
has_worker <- function() {
  if (is.null(state$connection) || state$process != Sys.getpid()) return(FALSE)
  now <- tryCatch(getConnection(as.integer(state$connection)), error = function(e) NULL)
  identical(attr(now, "conn_id"), attr(state$connection, "conn_id"))
}

stop_worker <- function() {
  if (has_worker()) close(state$connection)
  state$connection <- NULL
}

send <- function(request) {
  force(request)
  if (!has_worker()) start_worker()
  answer <- NULL
  # After an interrupt, this answer would be taken for the next request's.
  on.exit(if (!length(answer)) stop_worker())
  writeLines(request, state$connection, useBytes = TRUE)
  answer <- readLines(state$connection, n = 1)
  if (!length(answer)) fail("fishxl's Python stopped before it answered. Try again.")
  answer
}

.onUnload <- function(libpath) stop_worker()
