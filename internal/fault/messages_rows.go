package fault

// RowError is an error of the ERP's own that came with a row. The row may be
// unreadable, or held on purpose.
func RowError(err error) *Problem {
	return problem(UnreadableRow,
		"the ERP gave this row with an error: %s",
		"o sistema reteve a linha pelo seguinte motivo: %s", Words(err.Error()))
}

// SharedKey is a row with the key of the row that ref names.
func SharedKey(key, ref string) *Problem {
	return problem(RepeatedKey,
		"the key %s is also that of row %s; each record needs a key of its own",
		"a chave %s também é a da linha %s; cada registro precisa de uma chave própria", quoted(key), quoted(ref))
}

// OtherYear is a row that is dated outside the exercício.
func OtherYear(date string, exercicio int) *Problem {
	return problem(OutsideExercicio,
		"the date %s is outside the exercício %d",
		"a data %s está fora do exercício de %d", day(date), exercicio)
}

// NotYetListed is a type that enters the court's table in a later exercício.
func NotYetListed(v string, since, exercicio int) *Problem {
	return problem(NotInTable,
		"%s is in the court's table from %d on, and the exercício is %d",
		"%s consta da tabela do tribunal a partir de %d, e o exercício é %d", quoted(v), since, exercicio)
}

// NoDay is a row with no date of its own and no Day. row is the name of its Go type.
func NoDay(row string) *Problem {
	return problem(Missing,
		"the row has no day",
		"a linha está sem data").Hint(forProgrammers("set %s.Day", row))
}

// DistantDay is a row whose day is a month or more after today.
func DistantDay(date, today string) *Problem {
	return problem(ImplausibleDate,
		"the row is not sent before its day, %s, and today is %s; the day may be mistyped",
		"a linha só será enviada na sua data, %s, e hoje é %s; a data pode estar errada", day(date), day(today))
}

// DayStays is a row of a custom entity whose day is not its record's.
func DayStays(date, sent string) *Problem {
	return problem(DateNotSent,
		"the day is now %s, but the court keeps the record under %s, the day that created it",
		"a data agora é %s, mas o tribunal mantém o registro em %s, dia em que foi criado", day(date), day(sent))
}

// Reopens is a change that goes under a day that the court has accepted.
func Reopens(date string) *Problem {
	return problem(ReopensDay,
		"this change reopens %s, which the court has already accepted; the court may refuse that, or fine it",
		"esta alteração reabre o dia %s, que o tribunal já aceitou; o tribunal pode recusá-la ou aplicar multa", day(date))
}

// TwoDays is a reversal whose own date is not its Row.Day.
func TwoDays(date, rowDay string) *Problem {
	return problem(Date,
		"the reversal is dated %s, but its row has the day %s",
		"o estorno tem a data %s, mas foi informado no dia %s", day(date), day(rowDay))
}

// WillDelete is a record that a plan deletes, unless the options deny that.
func WillDelete() *Problem {
	return problem(PlannedDelete,
		"no row has this key, which calls for a DELETE of the record at the court",
		"nenhuma linha tem esta chave, o que pede a exclusão do registro no tribunal")
}

// UntilApproved hints at how to send a delete that the options deny.
func UntilApproved() *Problem {
	return problem(noCode,
		"it is held until it is approved",
		"a exclusão fica retida até ser aprovada").Hint(forProgrammers("to approve it, run without Deny(payload.CodePlannedDelete)"))
}

// DeleteWaits is a record that no row has and that is kept. Its hint says why.
func DeleteWaits() *Problem {
	return problem(ChangeWaits,
		"no row that can be sent has this key, but the record is not deleted yet",
		"nenhuma linha pronta para envio tem esta chave, mas o registro ainda não será excluído no tribunal")
}

// RowWaits is a valid row that is not sent. Its hint says why.
func RowWaits() *Problem {
	return problem(ChangeWaits,
		"this row is not sent yet",
		"esta linha ainda não será enviada")
}

// ForHeldRow hints at the held row that a change waits for. Its key may be empty.
func ForHeldRow(ref, key string) *Problem {
	return problem(noCode,
		"it waits until row %s, key %s, is fixed, or else a record could be lost or repeated",
		"aguarda a correção da linha %s, de chave %s, para que nada se perca nem se repita", quoted(ref), quoted(key))
}

// ForHeldDelete hints at the held delete that a change waits for.
func ForHeldDelete(ref, key string) *Problem {
	return problem(noCode,
		"it waits until the record of row %s, key %s, is deleted, or else a record could be repeated",
		"aguarda a exclusão do registro da linha %s, de chave %s, para que nada se repita", quoted(ref), quoted(key))
}

// ForLaterDay hints that a change waits for a row or a record of a later day.
func ForLaterDay(ref, date string) *Problem {
	return problem(noCode,
		"it waits for the run of %s, the day of row %s",
		"aguarda o envio de %s, dia da linha %s", day(date), quoted(ref))
}

// ForRefusedDay hints that a change waits for a day that the court refused.
func ForRefusedDay(date string) *Problem {
	return problem(noCode,
		"it waits until the court accepts the changes of %s",
		"aguarda que o tribunal aceite as alterações de %s", day(date))
}

// ForNewDay hints that an undated entity's change waits, so as not to reopen a day.
func ForNewDay(accepted string) *Problem {
	return problem(noCode,
		"it waits for the run of a day after %s, because the court has accepted that day",
		"aguarda o envio de um dia posterior a %s, pois o tribunal já aceitou esse dia", day(accepted))
}

// AgainWithNewDay hints at when an undated entity's change that the court refused is sent again.
func AgainWithNewDay(accepted string) *Problem {
	return problem(noCode,
		"the change goes again with a new day, after %s",
		"a alteração será enviada de novo com um dia posterior a %s", day(accepted))
}

// ForRecord hints that a change waits for a record above it, or for one that it needs.
func ForRecord(entity, key string) *Problem {
	return problem(noCode,
		"it waits until the court has the %s with the key %s",
		"aguarda que o tribunal tenha o registro de %s com a chave %s", entity, quoted(key))
}

// ForUser hints that a delete waits for a record that needs the deleted one.
func ForUser(entity, key string, exercicio int) *Problem {
	return problem(noCode,
		"it waits while the %s with the key %s needs it, in %d",
		"aguarda enquanto o registro de %s com a chave %s precisar dele, em %d", entity, quoted(key), exercicio)
}

// ForUnreadYear hints that a delete waits, because some records that may need the deleted one could not be read.
func ForUnreadYear(entity string, exercicio int, cause error) *Problem {
	return problem(noCode,
		"it waits until the journal of %s in %d can be read, since its records may need this one: %s",
		"aguarda a leitura do histórico de envios de %s em %d, cujos registros podem precisar dele: %s", entity, exercicio, Words(cause.Error()))
}

// ForCircle hints that a change cannot be ordered, because some changes wait for each other.
func ForCircle() *Problem {
	return problem(noCode,
		"it waits for changes of different days that wait for each other",
		"aguarda alterações de dias diferentes que dependem uma da outra").Hint(forProgrammers("check Custom.Key and Custom.Needs"))
}

// ForChild hints that a delete waits for a record under it.
func ForChild(entity, key string) *Problem {
	return problem(noCode,
		"it waits while the %s with the key %s is under it",
		"aguarda enquanto o registro de %s com a chave %s depender dele", entity, quoted(key))
}

// Paused is a day that has failed several times, and is not sent again yet.
func Paused(date, until string) *Problem {
	return problem(ChangeWaits,
		"the envio of %s has failed several times, and is not sent again before %s",
		"o envio de %s falhou várias vezes, e não será repetido antes de %s", day(date), until)
}

// CourtRemarked is a change that the court named in an envio that it accepted.
func CourtRemarked(envio int, words string) *Problem {
	return problem(Refused,
		"the court accepted envio %d, but said of this record: %s",
		"o tribunal aceitou o envio %d, mas apontou neste registro: %s", envio, Words(words))
}

// CourtRefused is a change that the court named in a refusal.
func CourtRefused(action string, envio int, words string) *Problem {
	return problem(Refused,
		"the court refused this %s in envio %d: %s",
		"o tribunal recusou este %s no envio %d: %s", action, envio, Words(words))
}

// SpellAsOutgoing says how a refusal must name a change.
const SpellAsOutgoing = "the Court must spell a Refusal's Entity and Key as in Outgoing.Entity and Outgoing.Keys"

// NoSuchChange is a record that the court named in a refusal, and that the envio does not have.
func NoSuchChange(envio int, entity, key, words string) *Problem {
	return problem(Refused,
		"the court refused envio %d, and said of the %s with the key %s: %s; no row is held for it, because the envio has no such change",
		"o tribunal recusou o envio %d e apontou no registro de %s com a chave %s: %s; nenhuma linha foi retida por isso, pois o envio não tem essa alteração",
		envio, quoted(entity), quoted(key), Words(words)).Hint(forProgrammers(SpellAsOutgoing))
}

// Suspected is a change that may be why the court refused an envio and named none.
func Suspected(action string, envio int, words string) *Problem {
	return problem(Refused,
		"this %s may be why the court refused envio %d, so that day goes without it; the court's reason: %s",
		"este %s pode ser a causa da recusa do envio %d, por isso o dia segue sem ele; motivo do tribunal: %s", action, envio, Words(words))
}

// ClockBehind is a journal that was written with a later time than the clock's.
func ClockBehind(last, now string) *Problem {
	return problem(JournalAhead,
		"the journal's last timestamp is %s and the clock says %s; new payloads continue from the journal's, because the court orders them by timestamp; check the clock of each server, and do not edit the journal",
		"o último timestamp do histórico de envios é %s e o relógio marca %s; os novos payloads continuam a partir desse timestamp, pois o tribunal os ordena pelo timestamp; confira o relógio de cada servidor e não edite o histórico", last, now)
}
