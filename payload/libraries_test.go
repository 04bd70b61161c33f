package payload_test

import (
	"bytes"
	"database/sql"
	"database/sql/driver"
	"encoding/gob"
	"errors"
	"fmt"
	"testing"
	"time"

	"github.com/go-playground/validator/v10"
	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
)

// What drivers give in place of a driver.Value.
type (
	number   string
	rawBytes []byte
	double   float64
	instant  time.Time
	valuer   struct {
		value driver.Value
		err   error
	}
	endless struct{}
)

func (v valuer) Value() (driver.Value, error)  { return v.value, v.err }
func (e endless) Value() (driver.Value, error) { return e, nil }

func scanned[V any, P interface {
	*V
	sql.Scanner
}](src any) string {
	var v V
	err := P(&v).Scan(src)
	return testkit.Outcome(fmt.Sprint(v), err)
}

func TestScanReadsByKindAndThroughValuer(t *testing.T) {
	var (
		amount, date, stamp = scanned[payload.Amount], scanned[payload.Date], scanned[payload.Timestamp]
		numero, simNao, key = scanned[estorno.NumeroEmpenho], scanned[estorno.SimNao], scanned[estorno.EmpenhoKey]
		dec                 = decimal.RequireFromString
	)
	for _, c := range []struct {
		scan func(any) string
		src  any
		want string
	}{
		{amount, number("12345678901234567890.12"), "12345678901234567890.12"},
		{amount, rawBytes("10.005"), "10.005"},
		{amount, dec("12345678901234567890.125"), "12345678901234567890.125"},
		{amount, new(dec("0.10")), "0.10"},
		{amount, decimal.NewNullDecimal(dec("7")), "7.00"},
		{amount, decimal.NullDecimal{}, "!missing"},
		{amount, (*decimal.Decimal)(nil), "!missing"},
		{amount, decimal.New(1, 1<<30), "!limit"},
		{amount, 42, "42.00"},
		{amount, int8(-42), "-42.00"},
		{amount, uint16(42), "42.00"},
		{amount, double(19.99), "19.99"},
		{amount, double(0.005), "!amount"},
		{amount, valuer{value: number("1.5")}, "1.50"},
		{amount, valuer{value: float32(1.5)}, "!type"},
		{amount, valuer{}, "!missing"},
		{amount, (*valuer)(nil), "!missing"},
		{amount, valuer{"1.5", errors.New("overflow")}, "!type"},
		{amount, endless{}, "!type"},
		{amount, struct{}{}, "!type"},

		{numero, 42, "0000042"},
		{numero, int16(42), "0000042"},
		{numero, number("42"), "0000042"},
		{numero, dec("42.000"), "0000042"},
		{numero, dec("4200"), "0004200"},
		{numero, dec("42.5"), "!pattern"},
		{numero, sql.NullInt32{Int32: 42, Valid: true}, "0000042"},
		{numero, []byte{1}, "!pattern"},
		{simNao, []byte{1}, "SIM"},
		{simNao, []byte{0}, "NAO"},
		{simNao, []byte{2}, "!enum"},
		{simNao, int16(1), "SIM"},
		{key, number("02002/0000042/0000001"), "02002/0000042/0000001"},

		{date, instant(time.Date(2026, time.March, 1, 0, 0, 0, 0, time.UTC)), "2026-03-01"},
		{date, time.Date(2026, time.March, 1, 1, 0, 0, 0, time.UTC), "!date"},
		{date, time.Date(2026, time.March, 1, 0, 1, 0, 0, time.UTC), "!date"},
		{date, time.Date(2026, time.March, 1, 0, 0, 1, 0, time.UTC), "!date"},
		{date, "2026-03-01 00:00:01", "!date"},
		{date, sql.NullTime{}, "!missing"},
		{stamp, sql.NullTime{Time: noon, Valid: true}, "2026-03-02T12:00:00.000000"},
		{stamp, []byte("2026-03-02 15:00:00.000001"), "2026-03-02T12:00:00.000001"},
		{stamp, []byte("0000-00-00 00:00:00"), "!timestamp"},
	} {
		assert.Equal(t, c.want, c.scan(c.src), "%T", c.src)
	}
}

func TestATimestampsValueIsInUTC(t *testing.T) {
	assert.Equal(t, time.Date(2026, time.March, 2, 15, 0, 0, 0, time.UTC), testkit.Must(payload.TimestampOf(noon).Value()))
}

func TestAUsersTagGivesTheRightVerdictOnAnAmount(t *testing.T) {
	validate := validator.New()
	for _, c := range []struct {
		amount, tag string
		want        bool
	}{
		{"999999", "lte=1000", false},
		{"1000.01", "lte=1000", false},
		{"1000", "lte=1000", true},
		{"1000", "lt=1000", false},
		{"0.10", "gte=0.1,lte=0.1", true},
		{"1000.00000000000000000001", "lte=1000", false},
		{"999.99999999999999999999", "gte=1000", false},
		{"999.99999999999999999999", "lt=1000", true},
		{"100000000000000000000.01", "lte=1e20", false},
		{"1e-30", "gt=0", true},
		{"-1e-30", "gte=0", false},
		{"0", "gt=0", false},
		{"0", "required", false},
		{"1e30", "gt=0", false},
	} {
		assert.Equal(t, c.want, validate.Var(payload.NewAmount(decimal.RequireFromString(c.amount)), c.tag) == nil, "%s %s", c.amount, c.tag)
	}
}

func TestGobKeepsAPayload(t *testing.T) {
	for _, want := range []payload.Payload[estorno.Empenho]{
		payload.New(noon.Add(time.Microsecond), empenho(1, valor("12345678901234567890.125"))),
		{Elementos: []estorno.Empenho{{}}},
	} {
		var (
			stream bytes.Buffer
			got    payload.Payload[estorno.Empenho]
		)
		require.NoError(t, gob.NewEncoder(&stream).Encode(want))
		require.NoError(t, gob.NewDecoder(&stream).Decode(&got))
		assert.Equal(t, want, got)
	}
	require.Error(t, gob.NewEncoder(new(bytes.Buffer)).Encode(payload.NewDate(2026, time.February, 30)))
}

func TestAUsersTagTreatsATimestampAsATime(t *testing.T) {
	type period struct {
		From payload.Timestamp `validate:"required,lte"`
		To   payload.Timestamp `validate:"gtefield=From"`
	}
	before, after, future := payload.TimestampOf(noon), payload.TimestampOf(noon.Add(time.Microsecond)), payload.TimestampOf(time.Now().Add(time.Hour))
	for p, want := range map[period]bool{{before, after}: true, {after, before}: false, {To: after}: false, {future, future}: false} {
		assert.Equal(t, want, validator.New().Struct(p) == nil, p)
	}
}

func TestTheValidatorRequiresATimestamp(t *testing.T) {
	require.NoError(t, validator.New().Struct(payload.New(noon, empenho(1))))
	require.ErrorContains(t, validator.New().Struct(payload.New(time.Time{}, empenho(1))), "'Timestamp' failed on the 'required' tag")
}
