# A request to Python as JSON, and its answer as a value with R's own errors and warnings.

fail <- function(...) stop(..., call. = FALSE)

# `given` is a list of arguments, with "" for the name of one that was typed without.
request <- function(name, given, ask = NULL, x = NULL) {
  pairs <- vapply(seq_along(given), function(i) json_array(c(json_text(names(given)[i]), encode(given[[i]]))), "")
  sent <- json_object(
    "function" = json_text(name), arguments = json_array(pairs), folder = json_text(getwd()),
    ask = if (!is.null(ask)) json_text(ask), x = encode(x)
  )
  answer <- eval(str2lang(send(sent)), baseenv())
  if (!is.null(answer$error)) stop(as_condition(answer$error, "error"))
  for (doubt in answer$warnings) warning(as_condition(doubt, "warning"))
  list(result = answer$result, warnings = unname(vapply(answer$warnings, `[[`, "", "message")))
}

as_condition <- function(notice, kind) structure(notice, class = c(paste0("fishxl_", kind), kind, "condition"))

encode <- function(x) {
  if (is.null(x)) return("null")
  if (inherits(x, "POSIXt")) x <- as.Date(format(x, "%Y-%m-%d"))
  if (is.list(x)) {
    return(json_object(
      kind = json_text(if (is.data.frame(x)) "frame" else "list"),
      names = json_array(json_text(names(x))), values = json_array(vapply(x, encode, ""))
    ))
  }
  if (!is.atomic(x)) fail("fishxl takes numbers, text, dates and tables, and was given a ", class(x)[1], ".")
  if (length(dim(x)) > 2) fail("An array may have at most two dimensions.")
  kind <- kind_of(x)
  values <- switch(kind,
    numbers = sub("Inf", "Infinity", sprintf("%.17g", as.double(x)), fixed = TRUE),
    logicals = tolower(x),
    json_text(as.character(x))
  )
  values[is.na(x)] <- if (kind == "numbers") "NaN" else "null"
  json_object(kind = json_text(kind), values = json_array(values), rows = if (is.matrix(x)) nrow(x))
}

kind_of <- function(x) {
  if (is.numeric(x) || all(is.na(x))) return("numbers")
  if (inherits(x, "Date")) return("dates")
  if (is.logical(x)) "logicals" else "labels"
}

json_text <- function(x) {
  x <- iconv(enc2utf8(as.character(x)), "UTF-8", "UTF-8", sub = "byte")
  x <- gsub("([\"\\\\])", "\\\\\\1", x)
  sprintf("\"%s\"", gsub("\n", "\\n", x, fixed = TRUE))
}

json_array <- function(items) paste0("[", paste(items, collapse = ","), "]")

json_object <- function(...) {
  parts <- c(...)
  paste0("{", paste0(json_text(names(parts)), ":", parts, collapse = ","), "}")
}
