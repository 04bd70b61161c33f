package fault

// NotADate is text in none of the named forms.
func NotADate(v, example string) *Problem {
	return problem(Date,
		"%s is not a date in the form %s",
		"%s não é uma data no formato %s", quoted(v), example)
}

// NoSuchDay is a date such as 30 February.
func NoSuchDay(v string) *Problem {
	return problem(Date,
		"the day %s does not exist in the calendar",
		"o dia %s não existe no calendário", quoted(v))
}

// TimeOfDay is an instant where a day was expected.
func TimeOfDay(v string) *Problem {
	return problem(Date,
		"%s has a time of day, so its day depends on the time zone",
		"%s tem hora do dia, e o dia depende do fuso horário", quoted(v)).
		Hint(forProgrammers("scan or parse it into a time.Time, and call payload.CourtDate if it has a zone, as a TIMESTAMPTZ does, " +
			"or payload.DateOf if it is Paraíba's wall clock"))
}

// MidnightInZone is a day that was printed as an instant. Its hint says how to read it.
func MidnightInZone(v, date string) *Problem {
	return problem(Date,
		"%s has a time zone; if it stands for a date, its day is %s, as written",
		"%s tem fuso horário; se representa uma data, o dia é %s, como está escrito", quoted(v), quoted(date))
}

// ScanTheDate hints at what to do with such text that was given to a parser.
func ScanTheDate() *Problem {
	return forProgrammers("if it is a DATE that was scanned into a string, scan it into a payload.Date instead; " +
		"if you have a time.Time, call payload.DateOf, since moving it to Paraíba's zone can give the day before")
}

// SelectTheDay hints at what to do with such text in a column.
func SelectTheDay() *Problem {
	return forProgrammers("if a driver wrote a time.Time to this column as text, select substr(column, 1, 10), " +
		"and write payload.DateOf of the time from now on")
}

// LayoutHasNoDay hints at why an element that was read has no date.
func LayoutHasNoDay(layout string) *Problem {
	return forProgrammers("if the element was read in layout %s, which has no date, call Data with the day of its envio", layout)
}

// DayFirst hints at the ISO form of a day-first date.
func DayFirst(iso string) *Problem {
	return problem(noCode,
		"if it is day-first, write %s",
		"se o dia vem primeiro, escreva %s", quoted(iso))
}

// NotATimestamp is text that does not have the court's form.
func NotATimestamp(v string) *Problem {
	return problem(Timestamp,
		"%s is not a timestamp in the form 2026-03-02T11:32:45.123456, with 3 to 6 fraction digits",
		"%s não é um timestamp no formato 2026-03-02T11:32:45.123456, com 3 a 6 dígitos de fração", quoted(v))
}

// NoSuchTime is a timestamp such as one on 30 February.
func NoSuchTime(v string) *Problem {
	return problem(Timestamp,
		"the day or time of %s does not exist",
		"o dia ou a hora de %s não existe", quoted(v))
}

// NoZone hints that a timestamp has no zone.
func NoZone() *Problem {
	return problem(noCode,
		"give Paraíba's local time and leave the time zone out",
		"informe a hora local da Paraíba e omita o fuso horário")
}
