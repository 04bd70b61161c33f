package storetest

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"strconv"
	"time"

	"github.com/shopspring/decimal"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
	"github.com/sagres-go/sagres/payload/daily/dailytest"
)

// api is the way in which a child reports.
type api string

const (
	withJob      api = "Job"
	withReporter api = "Reporter"
)

// order tells a child process what to run.
type order struct {
	API            api
	Address        string // of the store
	UnidadeGestora string
	Court          string // a file, to which each envio is added
	Days           int    // each has one row of each entity
	KillAt         int    // the step at which it dies, from 1
}

func march(day int) payload.Date { return payload.NewDate(2026, time.March, day) }

func (o order) job(store daily.Store) daily.Job[estorno.Empenho] {
	return daily.Job[estorno.Empenho]{Store: store, UnidadeGestora: o.UnidadeGestora, Exercicio: 2026, Layout: payload.Layout202607}
}

func (o order) reporter(store daily.Store, court daily.Court) daily.Reporter {
	return daily.Reporter{Store: store, UnidadeGestora: o.UnidadeGestora, Layout: payload.Layout202607, Court: court}
}

func (o order) empenhos() []daily.Row[estorno.Empenho] {
	rows := make([]daily.Row[estorno.Empenho], o.Days)
	for i := range rows {
		rows[i].Ref = strconv.Itoa(i)
		rows[i].Element, rows[i].Err = estorno.NewEmpenho().UnidadeOrcamentaria("2002").NumeroEmpenho(strconv.Itoa(i + 1)).
			NumeroEstorno("1").Data(march(i + 1)).Valor(decimal.New(10, 0)).Create()
	}
	return rows
}

func (o order) sources() []daily.Source {
	rows := make([]daily.Row[estorno.Liquidacao], o.Days)
	for i := range rows {
		rows[i].Ref, rows[i].Day = strconv.Itoa(i), march(i+1)
		rows[i].Element, rows[i].Err = estorno.NewLiquidacao().UnidadeOrcamentaria("2002").NumeroEmpenho(strconv.Itoa(i + 1)).
			NumeroLiquidacao("1").NumeroEstorno("1").Valor(decimal.New(10, 0)).Create()
	}
	sources := []daily.Source{daily.Rows(o.empenhos()), daily.Rows(rows)}
	for _, entity := range customEntities {
		rows := make([]daily.CustomRow[map[string]any], o.Days)
		for i := range rows {
			number := fmt.Sprintf("%07d", i+1)
			rows[i] = daily.CustomRow[map[string]any]{Ref: number, Day: march(i + 1), Element: map[string]any{
				"cpfCnpj": number, documentKey[0]: "02002", documentKey[1]: number, documentKey[2]: "0000001", documentKey[3]: "0000001", "valor": 10,
			}}
		}
		sources = append(sources, entity.Rows(rows))
	}
	return sources
}

var (
	documentKey    = []string{"codigoUnidadeOrcamentaria", "numeroEmpenho", "numeroLiquidacao", "numeroPagamento"}
	customEntities = []daily.Custom[map[string]any]{
		{Name: "credor", Key: []string{"cpfCnpj"}, Undated: true},
		{Name: "empenho", Key: documentKey[:2], Amount: "valor"},
		{Name: "liquidacao", Key: documentKey[:3], Amount: "valor"},
		{Name: "pagamento", Key: documentKey, Amount: "valor"},
	}
)

// entities counts those that a Reporter sends each day.
var entities = 2 + len(customEntities)

// post adds an envio to the court's file. A Job's payload is an envio with no number.
func (o order) post(e daily.Envio) error {
	f, err := os.OpenFile(o.Court, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o600)
	if err != nil {
		return err
	}
	return errors.Join(json.NewEncoder(f).Encode(e), f.Close())
}

// court returns a court that has got the envios in the file, and those envios.
func (o order) court(ctx context.Context) (court *dailytest.Court, posted []daily.Envio, err error) {
	court = &dailytest.Court{Undated: []string{"credor"}}
	lines, _ := os.ReadFile(o.Court) // absent if nothing was posted
	for line := range bytes.Lines(lines) {
		var e daily.Envio
		if !bytes.HasSuffix(line, []byte("\n")) { // another process is writing it
			break
		} else if err := json.Unmarshal(line, &e); err != nil {
			return nil, nil, err
		}
		if posted = append(posted, e); e.Number == 0 {
			err = court.Send(ctx, e.Payloads[0])
		} else {
			_, err = court.Submit(ctx, e)
		}
		if err != nil {
			return nil, nil, err
		}
	}
	return court, posted, nil
}
