package schedule_test

import (
	"fmt"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/internal/wire"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily/internal/custom"
	"github.com/sagres-go/sagres/payload/daily/internal/envios"
	"github.com/sagres-go/sagres/payload/daily/internal/journal"
	"github.com/sagres-go/sagres/payload/daily/internal/planner"
	"github.com/sagres-go/sagres/payload/daily/internal/schedule"
)

// scenario is a run for 5 March, on a journal that was started on 1 March. Days are of
// March, and times are minutes from the same moment.
type scenario struct {
	name string
	// rows has a key, a day and perhaps a version for each row: "a@2 b@3.1".
	rows string
	// past has envios: "2 +a ~b.1 -c refused:a 60" is of day 2, with a create, an update and
	// a delete, was sent at minute 60, and was refused naming a.
	past []string
	now  int
	// undated says that the entity is, and the days of its rows then mean nothing.
	undated bool
	// seen is how many of the last envios got their verdict in this call, and failed is a day that failed in it.
	seen, failed int
	// want has the envios, then "…" if more may follow, and then the pauses.
	want string
}

// through returns the empty envios that make a day the last accepted one, and then others.
func through(day int, others ...string) (past []string) {
	return append([]string{fmt.Sprint(day, " accepted 0")}, others...)
}

var scenarios = []scenario{
	{name: "each new day gets an envio", rows: "a@3 b@6", want: "2; 3 +a; 4; 5"},
	{name: "old days go before new ones", rows: "a@2.1 b@5", past: []string{"2 +a accepted 0", "4 accepted 0"}, want: "2 ~a; 5 +b"},

	{name: "Once per run: a refusal that the call saw", rows: "a@2", past: through(4, "2 +a refused 0"), seen: 1, failed: 2, want: "5"},
	{name: "Once per run: even if the row has changed", rows: "a@2.1", past: through(4, "2 +a refused 0"), seen: 1, failed: 2, want: "5"},
	{name: "Once per run: a named change, however long ago", rows: "a@5", past: through(4, "5 +a refused:a 0", "5 accepted 0"), seen: 2, now: 9999, want: ""},
	{name: "Once per run: what an earlier call lost goes again", rows: "a@5", past: through(4, "5 +a not-received 0"), seen: 1, want: "5 +a; …"},

	{name: "First tries first: a retry goes after the first tries", rows: "a@2 b@3", past: through(4, "2 +a refused 0"), want: "3 +b; 5; …"},
	{name: "First tries first: a changed envio is not a retry", rows: "a@2 b@2", past: through(4, "2 +a refused 0"), want: "2 +a +b; 5"},
	{name: "First tries first: nor one with fewer changes", rows: "a@2", past: through(4, "2 +a +b refused 0"), want: "2 +a; 5"},
	{name: "First tries first: nor one of a day accepted since", rows: "a@2 b@2", past: through(4, "2 +a refused 0", "2 +b accepted 0"), want: "2 +a; 5"},
	{name: "First tries first: least recently sent first", rows: "a@2 b@3", past: through(5, "2 +a refused 0", "3 +b refused 1", "2 +a refused 2"), want: "3 +b; …"},
	{name: "First tries first: a new day stops later days", rows: "a@2 b@5", past: through(3, "4 refused 0"), want: "2 +a; …"},
	{name: "First tries first: and then goes alone", rows: "b@5", past: through(3, "4 refused 0"), want: "4; …"},
	{name: "First tries first: a new day that has just failed too", rows: "b@5", past: through(3, "4 refused 0"), seen: 1, failed: 4, want: ""},
	{name: "First tries first: what needs a retry waits for it", rows: "b@5 c@5", past: []string{"2 +a accepted 0", "4 accepted 0", "2 -a refused 0"}, want: "5; …"},
	{
		name: "First tries first: an envio that is a retry once another is left out", rows: "b@3 d@3.1",
		past: []string{"2 +a accepted 0", "3 +d accepted 0", "5 accepted 0", "3 ~d.1 refused 0", "2 -a refused 1"}, want: "3 ~d.1; …",
	},
	{
		name: "First tries first: two retries that need each other", rows: "b@2",
		past: []string{"3 +a accepted 0", "5 accepted 0", "2 +b refused 0", "3 -a refused 1"}, want: "3 -a; …",
	},

	{
		name: "Pause: a retry does not go as another that is in a pause", rows: "b@3 d@3.1", now: 5, want: "2 -a; …", past: []string{
			"2 +a accepted 0", "3 +d accepted 0", "5 accepted 0", "3 ~d.1 +b refused 0", "3 ~d.1 refused 0", "3 ~d.1 refused 0", "3 ~d.1 refused 0", "2 -a refused 1",
		},
	},
	{name: "Pause: two failures", rows: "a@2", past: through(5, "2 +a refused 0", "2 +a not-received 0"), want: "2 +a; …"},
	{name: "Pause: at least ten minutes", rows: "a@2", past: failing(0, 0, 1), now: 10, want: "2 at 11"},
	{name: "Pause: and no more", rows: "a@2", past: failing(0, 0, 1), now: 11, want: "2 +a; …"},
	{name: "Pause: as long as it has failed", rows: "a@2", past: failing(0, 30, 200), now: 399, want: "2 at 400"},
	{name: "Pause: at most RetryAfter", rows: "a@2", past: failing(0, 30, 2000), now: 2000, want: "2 at 2720"},
	{name: "Pause: a correction does not pause", rows: "a@2.1", past: failing(0, 0, 1), now: 1, want: "2 +a.1"},
	{name: "Pause: a wrong clock does not pause", rows: "a@2", past: failing(9000, 9000, 9000), want: "2 +a; …"},
	{name: "Pause: a new day, an hour at most", past: through(3, "4 refused 0", "4 refused 0", "4 refused 500"), now: 500, want: "4 at 560"},

	{name: "Named changes: a named change stays out", rows: "a@5 b@5", past: through(4, "5 +a +b refused:a 0", "5 +b accepted 0"), now: 719, want: ""},
	{name: "Named changes: until RetryAfter", rows: "a@5 b@5", past: through(4, "5 +a +b refused:a 0", "5 +b accepted 0"), now: 720, want: "5 +a"},
	{name: "Named changes: or until it changes", rows: "a@5.1", past: through(4, "5 +a refused:a 0"), want: "5 +a.1"},
	{name: "Named changes: or is sent and not named", rows: "a@5", past: through(4, "5 +a refused:a 0", "5 +a refused 0"), want: "5 +a; …"},
	{name: "Named changes: the next envio has no named change", rows: "a@5 b@5", past: through(4, "5 +a +b refused:a 0", "5 +b refused:b 0"), now: 9999, want: "5; …"},
	{name: "Named changes: on an old day too", rows: "a@2 b@2", past: through(5, "2 +a +b refused:a 0"), now: 9999, want: "2 +b; …"},
	{name: "Named changes: unless that has nothing else", rows: "a@2", past: through(5, "2 +a refused:a 0"), now: 9999, want: "2 +a; …"},

	{name: "Turns: a group goes whole", undated: true, now: 9999, past: suspects("4 accepted 0"), want: "5 -a -b"},
	{name: "Turns: it is split if it is refused again", undated: true, now: 9999, past: suspects("4 -a -b refused 0", "4 accepted 0"), want: "5 -a"},
	{
		name: "Turns: an envio that was not received is no verdict", undated: true, now: 9999,
		past: suspects("4 -a -b refused 0", "4 not-received 0", "4 accepted 0"), want: "5 -a",
	},
	{
		name: "Turns: a day with another fault splits no group", undated: true, now: 9999,
		past: suspects("4 -a -b refused 0", "4 refused 0", "4 accepted 0"), want: "5 -a -b",
	},
}

// suspects returns envios that make a group of the deletes of a and b, and then others.
func suspects(others ...string) []string {
	return append([]string{"2 +a +b accepted 0", "3 -a -b refused 0", "3 accepted 0"}, others...)
}

func failing(minutes ...int) []string {
	past := through(5)
	for _, minute := range minutes {
		past = append(past, fmt.Sprint("2 +a refused ", minute))
	}
	return past
}

func TestNext(t *testing.T) {
	for _, s := range scenarios {
		decision, err := schedule.Next(s.situation(t))
		require.NoError(t, err, s.name)
		assert.Equal(t, strings.ReplaceAll(s.want, ".1", ""), describe(decision), s.name)
	}
}

func TestPreviewHasTheRepeatsThatAreDue(t *testing.T) {
	s := scenario{rows: "a@2 b@3 c@4", past: append(failing(0, 0, 1), "3 +b refused 1")}
	assert.Equal(t, "3 +b; 4 +c; 2 at 11", describe(testkit.Must(schedule.Preview(s.situation(t)))))
}

func TestTheGuardsCountOnlyWhatNoEnvioCarried(t *testing.T) {
	s := scenario{rows: "c@2.1 d@2.2 e@2.1", past: []string{
		"2 +a +b +c +d +e accepted 0", "2 -a ~c.1 ~d.1 ~e.1 refused 0", "2 ~e.2 accepted 0",
	}}
	counts, _ := schedule.Counts(s.situation(t))
	assert.Equal(t, []planner.Count{{Records: 5, Deletes: 1, Updates: 2}}, counts)
}

func march(day int) payload.Date { return payload.NewDate(2026, time.March, day) }

func minute(n int) time.Time { return march(6).Time().Add(time.Duration(n) * time.Minute) }

func number(text string) int { return testkit.Must(strconv.Atoi(text)) }

var signs = map[payload.Action]string{payload.ActionCreate: "+", payload.ActionUpdate: "~", payload.ActionDelete: "-"}

func describe(d schedule.Decision) string {
	var items []string
	for _, draft := range d.Drafts {
		item := strconv.Itoa(draft.Day.Time().Day())
		for _, c := range draft.Changes[0] {
			item += " " + signs[c.Action] + c.Key
		}
		items = append(items, item)
	}
	if d.More {
		items = append(items, "…")
	}
	for _, p := range d.Pauses {
		items = append(items, fmt.Sprint(p.Last.Day.Time().Day(), " at ", p.Until.Sub(minute(0)).Minutes()))
	}
	return strings.Join(items, "; ")
}

func (s scenario) journalName() string { return journal.Name("coisa", "1", s.undated, 2026) }

// journals returns the entries of the journal of envios, and those of the entity.
func (s scenario) journals() (log, parts []journal.Entry) {
	log = []journal.Entry{{Event: journal.Start, Day: march(1)}}
	for n, text := range s.past {
		words := strings.Fields(text)
		changes, at := words[1:len(words)-2], payload.TimestampOf(minute(number(words[len(words)-1])))
		envio := journal.Entry{Event: journal.Envio, Envio: n + 1, Day: march(number(words[0])), Time: at}
		for _, change := range changes { // each is a payload
			key, version, _ := strings.Cut(change[1:], ".")
			action := map[byte]string{'+': "CREATE", '~': "UPDATE", '-': "DELETE"}[change[0]]
			parts = append(parts, journal.Entry{
				Journal: s.journalName(), Number: len(parts) + 1, Event: journal.Part, Day: envio.Day, Keys: journal.KeyList(key), KeyFields: []string{"k"},
				Body: wire.Envelope("", [][]byte{fmt.Appendf(nil, `{"k":%q,"version":%q,"action":%q}`, key, version, action)}),
			})
			envio.Uses = append(envio.Uses, parts[len(parts)-1].ID())
		}
		event, named, _ := strings.Cut(words[len(words)-2], ":")
		verdict := journal.Entry{Event: journal.Event(event), Envio: n + 1, Time: at, Refusals: []journal.Refusal{{Entity: "coisa", Key: journal.Text(named)}}}
		log = append(log, envio, verdict)
	}
	return log, parts
}

func (s scenario) situation(t *testing.T) schedule.Situation {
	t.Helper()
	entries, parts := s.journals()
	log := new(envios.Log)
	require.NoError(t, log.Read(entries))

	scope := planner.Scope{Mode: planner.ForReporter, Settings: wire.Settings{MaxBytes: 1000}, Exercicio: 2026, Day: march(5), Now: minute(s.now)}
	codec := testkit.Must(custom.New(custom.Description{Name: "coisa", Key: []string{"k"}, Undated: s.undated}, scope))
	table := planner.NewTable(codec, scope, 0, func(sent func(*custom.Element) *custom.Element) []planner.Row[custom.Element] {
		screen := codec.Screen(0, sent)
		for row := range strings.FieldsSeq(s.rows) {
			key, rest, _ := strings.Cut(row, "@")
			day, version, _ := strings.Cut(rest, ".")
			screen.Add("", march(number(day)), map[string]string{"k": key, "version": version}, nil)
		}
		return screen.Rows()
	})
	table.Screen()
	var accepted []*journal.Entry
	ids, _ := log.Parts(s.journalName())
	for _, id := range ids {
		accepted = append(accepted, id.In(parts))
	}
	require.NoError(t, table.Accept(accepted))
	return schedule.Situation{
		Scope: scope, Log: log, Entities: []schedule.Entity{{Diff: table.Diff(planner.Basis{LastAccepted: log.Accepted}), Journal: s.journalName(), Entries: parts}},
		Accepted: log.Accepted, RetryAfter: 12 * time.Hour, FirstOfCall: len(log.Envios) + 1 - s.seen, FailedThisCall: []payload.Date{march(s.failed)},
	}
}
