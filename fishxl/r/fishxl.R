# Defines `fishxl`, a list with one R function for each function of the Python API.
# They are the R package's own functions, and here they call the Python that reticulate has started.
fishxl <- local({
  bridge <- reticulate::import("fishxl.r")
  for (file in list.files(file.path(bridge$PACKAGE, "R"), full.names = TRUE)) sys.source(file, environment())
  send <- function(request) bridge$`_answer`(request)

  declared <- readLines(file.path(bridge$PACKAGE, "NAMESPACE"))
  inside <- function(word) sub(".*[(](.*)[)]", "\\1", declared[startsWith(declared, word)])
  for (method in strsplit(inside("S3method"), ", ")) {
    registerS3method(method[1], method[2], get(paste(method, collapse = ".")), asNamespace("stats"))
  }

  python <- reticulate::import("fishxl", convert = FALSE)
  described <- function(name) {
    help <- reticulate::py_get_attr(reticulate::py_get_attr(python, name), "__doc__")
    structure(get(name), arguments = setdiff(names(formals(get(name))), "data"), help = reticulate::py_to_r(help))
  }
  sapply(setdiff(inside("export"), "fishxl_python"), described, simplify = FALSE)
})
