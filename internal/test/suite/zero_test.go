package suite

import (
	"database/sql"
	"database/sql/driver"
	"reflect"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/sagres-go/sagres/payload"
)

// callAll calls every method of a zero value with zero arguments, and those with
// a pointer receiver on a nil pointer too.
func callAll(t *testing.T, typ reflect.Type) {
	t.Helper()
	for m := range reflect.PointerTo(typ).Methods() {
		receivers := []reflect.Value{reflect.New(typ)}
		if _, byValue := typ.MethodByName(m.Name); !byValue {
			receivers = append(receivers, reflect.Zero(reflect.PointerTo(typ)))
		}
		for _, receiver := range receivers {
			args := []reflect.Value{receiver}
			for i := 1; i < m.Type.NumIn(); i++ {
				args = append(args, reflect.Zero(m.Type.In(i)))
			}
			assert.NotPanics(t, func() { m.Func.Call(args) }, "%v.%s", typ, m.Name)
		}
	}
}

func TestZeroValuesDoNotPanic(t *testing.T) {
	forAll(t, subject.testZeroValues)
	for _, v := range []any{
		payload.Timestamp{}, payload.Clock{}, payload.Error{}, payload.Fault{}, payload.Faults{},
	} {
		callAll(t, reflect.TypeOf(v))
	}
}

func (f *form[T, K]) testZeroValues(t *testing.T) {
	for _, typ := range []reflect.Type{reflect.TypeFor[T](), reflect.TypeFor[K](), reflect.TypeFor[payload.Payload[T]](), f.builder} {
		callAll(t, typ)
	}
	for field := range reflect.TypeFor[T]().Fields() {
		if field.Type != reflect.TypeFor[string]() {
			assert.Implements(t, (*sql.Scanner)(nil), reflect.New(field.Type).Interface())
			assert.Implements(t, (*driver.Valuer)(nil), reflect.Zero(field.Type).Interface())
			callAll(t, field.Type)
		}
	}

	// The inputs are shared, so the race detector sees any write to them.
	zeros, example := make([]T, 2), f.example()
	var (
		wg    sync.WaitGroup
		clock payload.Clock
	)
	for _, opt := range []payload.Option{nil, payload.WithLayout(f.layout), payload.WithLayout("nonesuch"), payload.MaxBytes(-1), payload.Allow()} {
		wg.Go(func() {
			fails := func(_ any, err error) { assert.ErrorAs(t, err, new(*payload.Error)) }
			fails(payload.Marshal(payload.Payload[T]{}, opt))
			fails(payload.Marshal(payload.Payload[T]{Elementos: zeros}, opt))
			fails(payload.Unmarshal[T](nil, opt))
			fails(payload.Unmarshal[T](example[:len(example)-2], opt))
			fails(payload.Index(zeros, opt))
			fails(payload.Diff(zeros, zeros, opt))
			fails(payload.Split(&clock, zeros, opt))
			fails(payload.Split[T](nil, nil, opt))
			fails(payload.Replay(make([]payload.Payload[T], 2), opt))
			assert.NotPanics(t, func() { _, _ = payload.Repeats(zeros, opt) })
		})
	}
	wg.Wait()
}
