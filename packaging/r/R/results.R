# What R's generic functions do with a fit, a comparison or an assessment.

made <- function(x) attr(x, "made")

ask <- function(object, what, x = NULL) request(made(object)$name, made(object)$given, what, x)$result

is_figure <- function(part) is.numeric(part) && length(part) == 1

# The data frame that has a row for each estimate.
estimates <- function(object) {
  tables <- Filter(function(part) is.data.frame(part) && "estimate" %in% names(part), unclass(object))
  if (!length(tables)) {
    fail("The result of ", made(object)$name, " has no table of estimates. Its parts are ", toString(names(object)), ".")
  }
  tables[[1]]
}

print.fishxl_result <- function(x, digits = 4, ...) {
  show_parts(x, digits, most_rows = 15, everything = FALSE)
  invisible(x)
}

summary.fishxl_result <- function(object, ...) structure(object, class = "summary.fishxl_result")

print.summary.fishxl_result <- function(x, digits = 4, ...) {
  show_parts(x, digits, most_rows = Inf, everything = TRUE)
  invisible(x)
}

# In short, an analysis shows its conclusion, a fit its table, and a comparison its test too.
show_parts <- function(x, digits, most_rows, everything) {
  parts <- unclass(x)
  cat("Result of fishxl's ", made(x)$name, "\n", sep = "")
  words <- Filter(function(part) is.character(part) && any(nzchar(part)), parts)
  if (!everything) words <- words[names(words) %in% c("status", "verdict", "reading", "notices")]
  for (name in names(words)) writeLines(strwrap(paste0(name, ": ", words[[name]]), exdent = 2))

  tables <- Filter(is.data.frame, parts)
  for (name in names(tables)) {
    if (length(tables) > 1 || name != "table") cat("\n", name, ":\n", sep = "")
    print(utils::head(tables[[name]], min(most_rows, nrow(tables[[name]]))), digits = digits, row.names = FALSE)
    if (nrow(tables[[name]]) > most_rows) cat("... and", nrow(tables[[name]]) - most_rows, "more rows\n")
  }

  figures <- Filter(is_figure, parts)
  if (!everything) figures <- figures[names(figures) %in% c("n", "F", "statistic", "p")]
  if (length(figures)) {
    pairs <- paste(names(figures), "=", vapply(figures, format, "", digits = digits))
    cat(paste0(pairs, c(rep(",", length(pairs) - 1), "")), fill = TRUE)
  }
  shown <- paste(unlist(words), collapse = " ")
  for (doubt in made(x)$warnings) {
    if (!grepl(doubt, shown, fixed = TRUE)) writeLines(strwrap(paste("Warning:", doubt), exdent = 2))
  }
}

coef.fishxl_result <- function(object, ...) {
  table <- estimates(object)
  stats::setNames(table$estimate, table[[1]])
}

# The intervals are not all symmetric, so another level means another fit.
confint.fishxl_result <- function(object, parm, level = NULL, ...) {
  given <- made(object)$given
  if (!is.null(level) && "confidence" %in% made(object)$arguments) {
    object[] <- request(made(object)$name, given, "confidence", level)$result
  } else if (!is.null(level) && !isTRUE(all.equal(level, 0.95))) {
    fail(made(object)$name, " gives only 95% intervals.")
  }
  table <- estimates(object)
  if (!all(c("lower", "upper") %in% names(table))) fail(made(object)$name, " gives no intervals.")
  limits <- matrix(c(table$lower, table$upper), ncol = 2, dimnames = list(table[[1]], c("lower", "upper")))
  if (missing(parm)) limits else limits[parm, , drop = FALSE]
}

predict.fishxl_result <- function(object, newdata = NULL, ...) {
  if (...length()) fail("predict takes only a fit and newdata.")
  if (is.list(newdata)) newdata <- predictor_in(newdata, made(object))
  ask(object, "predict", newdata)
}

predictor_in <- function(newdata, made) {
  if (is.null(made$term)) {
    if (isTRUE(made$predictor %in% names(newdata))) return(newdata[[made$predictor]])
    if (length(newdata) == 1) return(newdata[[1]])
    fail("newdata must be a vector, or have one column.")
  }
  if (!any(all.vars(made$term) %in% names(newdata))) fail("newdata has no column ", deparse1(made$term), ".")
  eval(made$term, newdata, made$environment)
}

residuals.fishxl_result <- function(object, ...) ask(object, "residuals")

as.data.frame.fishxl_result <- function(x, ...) Filter(is.data.frame, unclass(x))[[1]]

plot.fishxl_result <- function(x, ...) {
  chart <- ask(x, "chart")
  line <- chart$line
  shown <- is.finite(chart$x + chart$y) & (!chart$log | chart$y > 0)
  usual <- list(
    x = chart$x[shown], y = chart$y[shown], xlab = names(line)[1], ylab = names(line)[2], pch = 20, col = "#4C9BD1",
    xlim = range(chart$x[shown], line[[1]]), ylim = range(chart$y[shown], line[[2]]), log = if (chart$log) "y" else ""
  )
  do.call(graphics::plot.default, utils::modifyList(usual, list(...)))
  graphics::lines(line, col = "#B3362C", lwd = 2)
  invisible(x)
}
