package daily_test

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/shopspring/decimal"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
)

// httpCourt is a daily.Court over net/http.
//
// THIS IS NOT THE COURT'S SPECIFICATION. The paths and the statuses of a validation
// follow the code of two integrators. The JSON of the replies is made up.
type httpCourt struct {
	baseURL string
	// reportedThrough is the last day that was reported before the Reporter started.
	reportedThrough payload.Date
	// others returns the payloads of the ERP's other entities for a day, such as its empenhos.
	others  func(payload.Date) []daily.Outgoing
	timeout time.Duration // the Reporter's
	now     func() time.Time
}

type reply struct {
	Protocolo, Status, Mensagem string
}

var errNoSuchEnvio = errors.New("the court has no such envio")

func (c httpCourt) Submit(ctx context.Context, e daily.Envio) (string, error) {
	opened, err := c.call(ctx, http.MethodPost, "/envios", fmt.Appendf(nil, `{"tipoEnvio":"DIARIO","competencia":%q}`, e.Day))
	if err != nil {
		return "", err
	}
	payloads := e.Payloads
	wasAccepted := func(earlier daily.Envio) bool { return earlier.Verdict.Status == daily.Accepted }
	if e.Day.Compare(c.reportedThrough) > 0 && !slices.ContainsFunc(e.Earlier, wasAccepted) {
		payloads = append(c.others(e.Day), payloads...)
	}
	for _, out := range payloads {
		if _, err := c.call(ctx, http.MethodPost, "/envios/"+opened.Protocolo+"/entidades/"+out.Entity, out.Body); err != nil {
			return opened.Protocolo, err
		}
	}
	_, err = c.call(ctx, http.MethodPost, "/envios/"+opened.Protocolo+"/consolidacoes", nil)
	return opened.Protocolo, err
}

func (c httpCourt) Verdict(ctx context.Context, e daily.Envio) (daily.Verdict, error) {
	v, err := c.verdict(ctx, e)
	if errors.Is(err, errNoSuchEnvio) {
		return daily.Verdict{Status: daily.NotReceived}, nil
	}
	return v, err
}

func (c httpCourt) verdict(ctx context.Context, e daily.Envio) (daily.Verdict, error) {
	v := daily.Verdict{Protocol: e.Protocol}
	if v.Protocol == "" { // a reply was lost, or the process died: find the day's latest envio
		found, err := c.call(ctx, http.MethodGet, "/envios/"+e.UnidadeGestora+"/DIARIO/"+e.Day.String(), nil)
		if err != nil {
			return v, err
		}
		if slices.ContainsFunc(e.Earlier, func(earlier daily.Envio) bool { return earlier.Protocol == found.Protocolo }) {
			return v, errNoSuchEnvio
		}
		if e.Day.Compare(c.reportedThrough) <= 0 {
			return v, fmt.Errorf("protocol %s may be from before the start; check it on the court's site, and call Settle", found.Protocolo)
		}
		v.Protocol = found.Protocolo
	}

	validation, err := c.call(ctx, http.MethodGet, "/envios/"+v.Protocol+"/validacoes", nil)
	switch status := validation.Status; {
	case err != nil:
		return v, err
	case status == "SUCESSO":
		v.Status = daily.Accepted
		return v, nil
	case status == "COM_PENDENCIAS" || status == "FALHA_PROCESSAMENTO":
		v.Status, v.Reason = daily.Refused, validation.Mensagem // set v.Records too, if the court names them
	case status == "ABERTO" && c.now().Sub(e.Sent) >= c.timeout: // its Submit stopped halfway
		v.Status = daily.NotReceived
	default:
		return v, nil // awaiting
	}
	// These two verdicts promise that no part of the envio stays at the court.
	_, err = c.call(ctx, http.MethodDelete, "/envios/"+v.Protocol, nil)
	return v, err
}

// call never retries: a request whose reply was lost may have arrived.
func (c httpCourt) call(ctx context.Context, method, path string, body []byte) (reply, error) {
	request, err := http.NewRequestWithContext(ctx, method, c.baseURL+path, bytes.NewReader(body))
	if err != nil {
		return reply{}, err
	}
	request.Header.Set("Content-Type", "application/json") // and your credentials
	response, err := (&http.Client{Timeout: time.Minute}).Do(request)
	if err != nil {
		return reply{}, err
	}
	defer func() { _ = response.Body.Close() }()
	var r reply
	switch err := json.NewDecoder(response.Body).Decode(&r); {
	case r.Status == "NAO_ENCONTRADO": // not any 404, which a proxy or a wrong address gives too
		return r, errNoSuchEnvio
	case response.StatusCode != http.StatusOK:
		return r, fmt.Errorf("%s %s: %s", method, path, response.Status)
	default:
		return r, err
	}
}

// testServer is a local server with those paths, for one unidade gestora.
type testServer struct {
	mu     sync.Mutex
	envios []*serverEnvio
	refuse bool
}

type serverEnvio struct {
	reply
	day      string
	entities []string
}

func (s *testServer) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	s.mu.Lock()
	defer s.mu.Unlock()
	path := strings.Split(r.URL.Path+"///", "/")[2:] // after /envios
	var found *serverEnvio
	for _, e := range s.envios {
		if e.Status != "" && (e.Protocolo == path[0] || e.day == path[2]) {
			found = e
		}
	}
	switch {
	case path[0] == "":
		var opening struct{ Competencia string }
		_ = json.NewDecoder(r.Body).Decode(&opening)
		found = &serverEnvio{reply: reply{Protocolo: fmt.Sprintf("201095.10.%05d-2026", len(s.envios)+1), Status: "ABERTO"}, day: opening.Competencia}
		s.envios = append(s.envios, found)
	case found == nil:
		w.WriteHeader(http.StatusNotFound)
		found = &serverEnvio{reply: reply{Status: "NAO_ENCONTRADO"}}
	case r.Method == http.MethodDelete:
		found.Status = ""
	case path[1] == "entidades":
		found.entities = append(found.entities, path[2])
	case path[1] == "consolidacoes":
		found.Status = "AGUARDANDO_VALIDACAO"
	case path[1] == "validacoes" && found.Status == "AGUARDANDO_VALIDACAO":
		found.Status = "EM_VALIDACAO"
	case path[1] == "validacoes" && found.Status == "EM_VALIDACAO" && s.refuse:
		found.Status, s.refuse = "COM_PENDENCIAS", false
	case path[1] == "validacoes" && found.Status == "EM_VALIDACAO":
		found.Status = "SUCESSO"
	}
	_ = json.NewEncoder(w).Encode(found.reply)
}

// A Court over net/http, against a local test server. Neither is the court's
// specification: check each path and reply against the real server.
func ExampleCourt() {
	ctx, court := context.Background(), new(testServer)
	server := httptest.NewServer(court)
	first, day := payload.NewDate(2026, time.March, 1), payload.NewDate(2026, time.March, 2)
	client := httpCourt{
		baseURL: server.URL, reportedThrough: first, timeout: 10 * time.Minute, now: time.Now,
		others: func(payload.Date) []daily.Outgoing { return []daily.Outgoing{{Entity: "empenho", Body: []byte(`{}`)}} },
	}
	reporter := daily.Reporter{Store: daily.Memory(), UnidadeGestora: "201095", Court: client, Timeout: client.timeout}
	if err := reporter.Start(ctx, first, daily.Rows[estorno.Empenho](nil)); err != nil {
		log.Fatal(err)
	}

	e, err := estorno.NewEmpenho().UnidadeOrcamentaria("2002").NumeroEmpenho("418").NumeroEstorno("1").
		Data(day).Valor(decimal.New(90, 0)).Create()
	rows := daily.Rows([]daily.Row[estorno.Empenho]{{Ref: "7701", Element: e, Err: err}})
	for range 2 {
		report, err := reporter.Run(ctx, day, rows)
		fmt.Println(report.Envios[0].Protocol, report.Envios[0].Verdict.Status, "pending:", errors.Is(err, daily.ErrPending))
	}
	server.Close()
	fmt.Println(court.envios[0].entities)
	// Output:
	// 201095.10.00001-2026 awaiting pending: true
	// 201095.10.00001-2026 accepted pending: false
	// [empenho estorno-empenho]
}
