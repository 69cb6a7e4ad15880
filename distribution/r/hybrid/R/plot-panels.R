panel_titles <- c(
  ssb = "Spawning biomass", biomass = "Biomass", fbar = "Fishing mortality (Fbar)",
  recruitment = "Recruitment", catch = "Catch"
)

line_colours <- function(lines) {
  distinct <- c(
    "#222222", "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#8C6D31"
  )
  many <- length(lines) > length(distinct)
  colours <- if (many) c(distinct[1], grDevices::hcl.colors(length(lines), "Dark 3")) else distinct
  stats::setNames(colours[seq_along(lines)], lines)
}

# Lays out the panels, nine to a page, over one legend.
draw_panels <- function(rows, panel, log, fault, caption) {
  heading <- c(fault, caption)[1]
  colours <- line_colours(unique(rows$line))
  panels <- split(rows, in_order(rows$panel))
  before <- graphics::par(c("mfrow", "cex", "mar", "oma", "mgp", "las", "bty", "tcl"))
  on.exit(graphics::par(before))
  for (page in split(panels, (seq_along(panels) - 1) %/% 9)) {
    columns <- ceiling(sqrt(length(page)))
    graphics::par(mfrow = c(ceiling(length(page) / columns), columns))
    key <- legend_layout(names(colours))
    graphics::par(
      mar = c(3.2, 5, 2, 1), oma = c(key$rows + 0.5, 0, 1.5 * length(heading), 0),
      mgp = c(2, 0.5, 0), las = 1, bty = "l", tcl = -0.3
    )
    for (each in page) {
      panel(each, colours, log)
      name <- each$panel[1]
      graphics::title(c(stats::na.omit(panel_titles[name]), name)[1], cex.main = 1, adj = 0)
    }
    if (!is.null(heading)) {
      colour <- if (is.null(fault)) "black" else "firebrick"
      graphics::mtext(heading, outer = TRUE, col = colour, font = 1 + length(fault))
    }
    draw_legend(colours, key)
  }
}

legend_layout <- function(labels) {
  widest <- max(graphics::strwidth(labels, "inches")) + 0.6
  columns <- max(1, min(length(labels), floor(graphics::par("din")[1] / widest)))
  rows <- ceiling(length(labels) / columns)
  list(columns = columns, rows = if (length(labels) == 1 || rows > 8) 0 else rows)
}

draw_legend <- function(colours, layout) {
  if (layout$rows > 0) {
    graphics::legend(
      graphics::grconvertX(0.5, "ndc"), graphics::grconvertY(0, "ndc"), names(colours),
      col = colours, lwd = 2, ncol = layout$columns, xjust = 0.5, yjust = 0, bty = "n", xpd = NA
    )
  }
}

empty_panel <- function(x, y, log = "", ...) {
  graphics::plot(
    range(x, finite = TRUE), range(y, finite = TRUE),
    type = "n", log = log, yaxt = "n", ann = FALSE, ...
  )
  ticks <- graphics::axTicks(2)
  labels <- vapply(ticks, format, "", big.mark = ",", scientific = 3)
  graphics::axis(2, ticks, labels)
}

series_panel <- function(rows, colours, log) {
  values <- c("y", "lower", "upper")
  if (log) {
    rows[values] <- lapply(rows[values], function(value) ifelse(value > 0, value, NA_real_))
  }
  heights <- unlist(rows[values])
  empty_panel(rows$x, c(heights, if (!log) 0, if (all(is.na(heights))) 1), if (log) "y" else "")
  lines <- split(rows, in_order(rows$line))
  for (line in lines) {
    band <- line[!is.na(line$lower) & !is.na(line$upper), ]
    graphics::polygon(
      c(band$x, rev(band$x)), c(band$lower, rev(band$upper)),
      col = grDevices::adjustcolor(colours[line$line[1]], 0.13), border = NA
    )
  }
  # The first line is the one that the others are held against, so it lies on top.
  for (line in rev(lines)) {
    graphics::lines(line$x, line$y, col = colours[line$line[1]], lwd = 1.8)
  }
}

profile_panel <- function(rows, colours, ...) {
  empty_panel(rows$x, rows$y)
  graphics::title(xlab = "Value")
  graphics::title(ylab = "Change in nll", line = 3)
  graphics::abline(h = stats::qchisq(0.95, 1) / 2, lty = 2, col = "grey50")
  for (line in split(rows, in_order(rows$line))) {
    graphics::lines(line$x, line$y, col = colours[line$line[1]], lwd = 1.8)
  }
}

agreement_panel <- function(rows, ...) {
  values <- c(rows$x, rows$y)
  empty_panel(values, values, if (all(values > 0, na.rm = TRUE)) "xy" else "", xaxt = "n")
  ticks <- graphics::axTicks(1)
  graphics::axis(1, ticks, vapply(ticks, format, "", big.mark = ",", scientific = 3))
  graphics::title(xlab = "Predicted")
  graphics::title(ylab = "Observed", line = 4)
  graphics::abline(0, 1, col = "grey50")
  graphics::points(rows$x, rows$y, pch = 16, col = grDevices::adjustcolor("#0072B2", 0.5))
}

residual_panel <- function(rows, ...) {
  colour <- grDevices::adjustcolor(ifelse(rows$y > 0, "#0072B2", "#D55E00"), 0.6)
  if (anyNA(rows$age)) {
    empty_panel(rows$x, c(rows$y, -2, 2))
    graphics::title(ylab = "Residual")
    graphics::abline(h = c(-1.96, 0, 1.96), lty = c(2, 1, 2), col = "grey50")
    graphics::points(rows$x, rows$y, pch = 16, col = colour)
  } else {
    empty_panel(rows$x, c(rows$age - 0.4, rows$age + 0.4))
    graphics::title(ylab = "Age")
    graphics::points(rows$x, rows$age, pch = 16, col = colour, cex = 1.3 * sqrt(abs(rows$y)))
  }
}

score_panel <- function(rows, colours, ...) {
  scenario <- in_order(rows$x)
  shift <- (match(rows$line, names(colours)) - 0.5) / length(colours) - 0.5
  at <- as.integer(scenario) + 0.7 * shift
  graphics::par(mar = c(7, 5, 2, 1))
  empty_panel(c(0.5, nlevels(scenario) + 0.5), c(rows$y, rows$lower, rows$upper), xaxt = "n")
  graphics::axis(1, seq_len(nlevels(scenario)), levels(scenario), las = 2, cex.axis = 0.85)
  graphics::segments(at, rows$lower, at, rows$upper, col = colours[rows$line])
  graphics::points(at, rows$y, pch = 16, col = colours[rows$line])
}
