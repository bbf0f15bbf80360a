#!/usr/bin/env Rscript
# A peer for `leeway benchmark plan --peer`:  ecos.R MODEL.cbf REPEATS
# It needs R's ECOSolveR and Matrix, and reads only the part of CBF that Leeway writes.
suppressMessages({library(ECOSolveR); library(Matrix)})
arguments <- commandArgs(trailingOnly = TRUE)
text <- readLines(arguments[1])

# The numbers on the line after a section's name.
heading <- function(name) scan(text = text[match(name, text) + 1], quiet = TRUE)

# A section's entries, whose count ends its heading.
entries <- function(name) {
  if (!name %in% text) return(NULL)
  read.table(text = text[match(name, text) + 1 + seq_len(tail(heading(name), 1))])
}

dense <- function(name, size) {
  given <- entries(name)
  replace(numeric(size), given$V1 + 1, given$V2)
}

variables <- heading("VAR")[1]
rows <- heading("CON")[1]
cones <- entries("CON")
coefficients <- entries("ACOORD")

# CBF puts Ax + b in the cones, and ECOS h - Gx.
g <- sparseMatrix(coefficients$V1 + 1, coefficients$V2 + 1, x = -coefficients$V3, dims = c(rows, variables))
h <- dense("BCOORD", rows)
equal <- rep(cones$V1 == "L=", cones$V2)
quadratic <- as.integer(cones$V2[cones$V1 == "Q"])

solve_once <- function() {
  ECOS_csolve(
    c = dense("OBJACOORD", variables),
    G = g[!equal, , drop = FALSE],
    h = h[!equal],
    dims = list(l = sum(cones$V2[cones$V1 == "L+"]), q = if (length(quadratic)) quadratic, e = 0L),
    A = if (any(equal)) g[equal, , drop = FALSE],
    b = h[equal])
}

answers <- replicate(as.integer(arguments[2]), solve_once(), simplify = FALSE)
if (!answers[[1]]$retcodes["exitFlag"] %in% c(0, 10)) stop(answers[[1]]$infostring)
seconds <- sapply(answers, function(answer) answer$timing["tsetup"] + answer$timing["tsolve"])
cat(sprintf('{"objective": %.10f, "seconds": %.9f}\n', answers[[1]]$summary["pcost"] + heading("OBJBCOORD"), median(seconds)))
