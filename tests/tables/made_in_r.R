# Writes made_in_r.RData. Needs the packages haven and bit64, and a UTF-8 locale.
plain <- data.frame(
  id = 1:3, x = c(0.1, NA, 1e5), count = c(1L, NA, -4L), yes = c(TRUE, NA, FALSE),
  said = c("été", NA, "中文"), kind = factor(c("b", NA, "a"), c("z", "b", "a")),
  dose = factor(c(10, 5, NA)), day = as.Date(c("2020-02-29", NA, "1950-01-01")),
  moment = as.POSIXct(c("2020-07-01 12:30:00", NA, "2020-01-01 00:00:01"), "America/New_York"),
  wait = as.difftime(c(1, 2, NA), units = "days"), code = c("007", "010", NA),
  latin = iconv(c("café", "ñ", NA), "UTF-8", "latin1")
)
survey <- tibble::tibble(
  arm = haven::labelled(c(0, 1), c(Non = 0, "Traité" = 1), label = "Bras tiré"),
  score = haven::labelled_spss(c(-99, 5), c(Refused = -99), na_values = -99),
  took = hms::hms(c(60, 3700)), key = bit64::as.integer64(c("12345678901234567", NA)),
  visits = list(1, 2:3), m = cbind(p = 1:2, q = 3:4)
)
parts <- list(
  Z = matrix(1:8, 4, dimnames = list(c("w", "x", "y", "z"), c("a", "b"))),
  D = c(0L, 1L, NA, 1L), about = "A note"
)
helper <- function(x) x + 1
save(plain, survey, parts, helper, file = "made_in_r.RData")
