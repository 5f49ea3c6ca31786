# What each generated function does: gather what was typed, with its formula and its data, and call Python.

# `sides` names the arguments that a formula fills: `left ~ right * second | groups`.
run <- function(name, sides = NULL) {
  definition <- sys.function(sys.parent())
  caller <- parent.frame(2)
  typed <- typed_arguments(sys.call(sys.parent()), definition, caller)
  is_data <- names(typed) == "data" & "data" %in% names(formals(definition))
  data <- if (any(is_data)) eval(typed[is_data][[1]], caller)
  if (!is.null(data) && !is.list(data)) fail("data must be a data frame.")
  given <- lapply(typed[!is_data], eval, data, caller)

  is_formula <- vapply(given, inherits, TRUE, "formula")
  terms <- NULL
  if (any(is_formula)) {
    if (is.null(sides) || sum(is_formula) > 1) fail(name, " takes ", if (is.null(sides)) "no" else "one", " formula.")
    formula <- given[is_formula][[1]]
    is_table <- is.null(data) & names(given) == "" & vapply(given, is.data.frame, TRUE)
    if (any(is_table)) data <- given[is_table][[1]]
    terms <- formula_terms(formula, sides, name)
    given <- c(lapply(terms, column_of, data, environment(formula)), given[!is_formula & !is_table])
  }
  if (name == "read_data") given <- lapply(given, expand_home)

  answer <- request(name, given)
  if (!is.list(answer$result) || is.data.frame(answer$result)) return(answer$result)
  made <- list(
    name = name, given = given, warnings = answer$warnings, arguments = names(formals(definition)),
    predictor = sides$right, term = terms[[if (is.null(sides)) "" else sides$right]],
    environment = if (any(is_formula)) environment(formula)
  )
  structure(answer$result, class = "fishxl_result", made = made)
}

# The call's arguments, not yet evaluated, under their full names. One that was typed with no name has "".
typed_arguments <- function(call, definition, caller) {
  typed <- as.list(match.call(function(...) NULL, call, envir = caller))[-1]
  if (is.null(names(typed))) names(typed) <- character(length(typed))
  typed[vapply(typed, function(x) is.name(x) && !nzchar(x), TRUE)] <- list(NULL)
  named <- which(names(typed) != "")
  numbered <- as.call(c(quote(f), stats::setNames(as.list(named), names(typed)[named])))
  matched <- unlist(as.list(match.call(definition, numbered))[-1])
  names(typed)[matched] <- names(matched)
  typed
}

# Each argument's expression. A term that the function has no place for is refused, and never added to another.
formula_terms <- function(formula, sides, name) {
  refuse <- function() fail(name, " takes a formula like ", sides$shown, ", and was given ", deparse1(formula), ".")
  is_call_of <- function(x, operators) is.call(x) && deparse1(x[[1]]) %in% operators
  if (length(formula) != 3) refuse()
  left <- if (is_call_of(formula[[2]], "cbind")) as.list(formula[[2]])[-1] else list(formula[[2]])
  if (length(left) != length(sides$left)) refuse()
  terms <- stats::setNames(left, sides$left)
  right <- formula[[3]]
  further <- list("|" = sides$groups, "*" = sides$second)
  for (operator in names(further)) {
    if (is_call_of(right, operator) && !is.null(further[[operator]])) {
      terms[[further[[operator]]]] <- right[[3]]
      right <- right[[2]]
    }
  }
  terms[[sides$right]] <- right
  for (term in terms[-seq_along(left)]) {
    if (is.numeric(term) || is_call_of(term, c("+", "-", "*", "/", ":", "^", "|", "(", "%in%"))) refuse()
  }
  terms
}

column_of <- function(term, data, environment) {
  if (is.name(term) && !is.null(data) && !deparse1(term) %in% names(data)) {
    outside <- get0(deparse1(term), environment)
    if (is.null(outside) || is.function(outside)) {
      fail("The data have no column ", deparse1(term), ". Their columns are ", toString(names(data)), ".")
    }
  }
  eval(term, data, environment)
}

# On Windows, R and Python mean different folders by "~".
expand_home <- function(x) if (is.character(x)) path.expand(x) else x
