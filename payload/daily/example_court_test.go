package daily_test

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strconv"
	"strings"
	"time"

	"github.com/shopspring/decimal"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
)

// httpCourt is a daily.Court over net/http, for one goroutine.
//
// THIS IS NOT THE COURT'S SPECIFICATION. Its routes and replies follow the code of two
// integrators, and neither shows a daily envio. It assumes that payloads count only once
// their envio is consolidated.
//
// Opening an accepted day may give a new protocol, the old one, or a refusal. So on such
// a day it never deletes an envio, and never takes an old success for a new one.
type httpCourt struct {
	baseURL, tokenURL      string
	clientID, clientSecret string        // your OAuth 2 client credentials
	timeout                time.Duration // the Reporter's
	now                    func() time.Time
	sleep                  func(context.Context, time.Duration) error

	token string
}

// reply has the fields of every reply.
type reply struct {
	ProtocoloEnvio, StatusEnvio     string
	ChaveValidacao, StatusValidacao string
	Detalhes                        json.RawMessage
	Mensagem, Descricao             string
	AccessToken                     string `json:"access_token"`
}

// The protocol that the journal keeps is the court's, followed by one of these and a chaveValidacao.
const (
	ownKey    = " chave="    // of this envio's validation
	formerKey = " anterior=" // of the one before it, if the reply with its own was lost
)

func courtsProtocol(e daily.Envio) string {
	protocol, _, _ := strings.Cut(e.Protocol, " ")
	return protocol
}

var (
	errRejected = errors.New("the request was rejected") // so it had no effect
	errNotFound = fmt.Errorf("%w as not found", errRejected)
)

func refused(cause error) error { return fmt.Errorf("%w: %w", daily.ErrRefused, cause) }

func (c *httpCourt) Submit(ctx context.Context, e daily.Envio) (string, error) {
	protocol, err := c.open(ctx, e)
	if err != nil {
		return "", err
	}
	// discard ends an envio that was not consolidated. If it cannot, Verdict tries again.
	discard := func(cause error) (string, error) {
		if err := c.remove(ctx, e, protocol); err != nil {
			return protocol, errors.Join(cause, err)
		}
		return protocol, refused(cause)
	}

	unanswered := protocol
	if e.DayAccepted {
		former, err := c.call(ctx, http.MethodGet, "/envios/"+protocol+"/validacoes", nil)
		if err == nil || errors.Is(err, errNotFound) {
			unanswered += formerKey + former.ChaveValidacao
		}
	}
	for _, out := range e.Payloads {
		if _, err := c.call(ctx, http.MethodPost, "/envios/"+protocol+"/entidades/"+out.Entity, out.Body); err != nil {
			return discard(err)
		}
	}
	switch started, err := c.call(ctx, http.MethodPost, "/envios/"+protocol+"/consolidacoes", nil); {
	case errors.Is(err, errRejected):
		return discard(err)
	case err != nil || started.ChaveValidacao == "":
		return unanswered, cmp.Or(err, errors.New("the reply has no chaveValidacao"))
	default:
		return protocol + ownKey + started.ChaveValidacao, nil
	}
}

// open returns the protocol of an envio that has no payload waiting.
func (c *httpCourt) open(ctx context.Context, e daily.Envio) (string, error) {
	if !e.DayAccepted {
		found, err := c.find(ctx, e)
		if err == nil {
			err = fmt.Errorf("the journal does not know the day's envio %s, which is %s; compare with the court", found.ProtocoloEnvio, found.StatusEnvio)
		}
		if !errors.Is(err, errNotFound) {
			return "", refused(err)
		}
	}
	opened, err := c.call(ctx, http.MethodPost, "/envios", fmt.Appendf(nil, `{"tipoEnvio":"DIARIO","competencia":%q}`, e.Day))
	switch {
	case errors.Is(err, errRejected) || err != nil && e.DayAccepted:
		return "", refused(err)
	case err != nil || opened.ProtocoloEnvio == "": // Verdict deletes the envio, if it was opened
		return "", cmp.Or(err, errors.New("the reply has no protocoloEnvio"))
	}
	for _, earlier := range e.Earlier {
		wasKept := earlier.DayAccepted && earlier.Verdict.Status != daily.Accepted
		if wasKept && courtsProtocol(earlier) == opened.ProtocoloEnvio {
			return "", refused(fmt.Errorf("%s may still have payloads of envio %d; correct the day with the court, and call Restate", opened.ProtocoloEnvio, earlier.Number))
		}
	}
	return opened.ProtocoloEnvio, nil
}

// Verdict waits a few minutes, because each further Run reads the whole year again.
func (c *httpCourt) Verdict(ctx context.Context, e daily.Envio) (daily.Verdict, error) {
	for until := c.now().Add(5 * time.Minute); ; {
		v, err := c.ask(ctx, e)
		if err != nil || v.Status != daily.Awaiting || c.now().After(until) {
			return v, err
		}
		if err := c.sleep(ctx, 15*time.Second); err != nil {
			return v, err
		}
	}
}

func (c *httpCourt) ask(ctx context.Context, e daily.Envio) (daily.Verdict, error) {
	_, key, hasKey := strings.Cut(e.Protocol, ownKey)
	if !hasKey && c.now().Sub(e.Sent) < c.timeout {
		return daily.Verdict{}, errors.New("its Submit may still be running")
	}
	found, err := c.find(ctx, e)
	if errors.Is(err, errNotFound) {
		return daily.Verdict{Status: daily.NotReceived}, nil
	}
	if err != nil {
		return daily.Verdict{}, err
	}

	v, status := daily.Verdict{Protocol: found.ProtocoloEnvio}, found.StatusEnvio
	if hasKey || e.DayAccepted && status == "CONFIRMADO" {
		path := "/envios/" + found.ProtocoloEnvio + "/validacoes"
		if hasKey {
			path += "?chaveValidacao=" + url.QueryEscape(key)
		}
		validation, err := c.call(ctx, http.MethodGet, path, nil)
		if err != nil {
			return daily.Verdict{}, err
		}
		status, v.Reason = validation.StatusValidacao, string(validation.Detalhes) // set v.Records too, if you can read them there
		switch former, isKnown := keyBefore(e); {
		case hasKey:
		case !isKnown:
			return daily.Verdict{}, fmt.Errorf("the success of %s may be an earlier envio's; check on the court's site, and call Settle", found.ProtocoloEnvio)
		case validation.ChaveValidacao == former:
			status = "ABERTO"
		}
	}

	switch status {
	case "SUCESSO", "CONFIRMADO":
		v.Status = daily.Accepted
		return v, nil
	case "COM_PENDENCIAS", "FALHA_PROCESSAMENTO":
		v.Status, v.Reason = daily.Refused, status+" "+v.Reason
	case "ABERTO": // it was never consolidated
		v.Status = daily.NotReceived
	default:
		return daily.Verdict{}, nil
	}
	return v, c.remove(ctx, e, found.ProtocoloEnvio)
}

// keyBefore returns the chaveValidacao of the day's last success before e, if the journal has it.
func keyBefore(e daily.Envio) (key string, isKnown bool) {
	if _, key, isKnown = strings.Cut(e.Protocol, formerKey); isKnown {
		return key, true
	}
	for _, earlier := range e.Earlier {
		if earlier.Verdict.Status == daily.Accepted {
			_, key, isKnown = strings.Cut(earlier.Protocol, ownKey)
		}
	}
	return key, isKnown
}

// find returns e at the court or, if its protocol is not known, the latest envio of its day.
func (c *httpCourt) find(ctx context.Context, e daily.Envio) (reply, error) {
	return c.call(ctx, http.MethodGet, "/envios/"+cmp.Or(courtsProtocol(e), e.UnidadeGestora+"/DIARIO/"+e.Day.String()), nil)
}

// remove deletes an envio with all its data, unless that may include an accepted day's.
func (c *httpCourt) remove(ctx context.Context, e daily.Envio, protocol string) error {
	if e.DayAccepted {
		return nil
	}
	if _, err := c.call(ctx, http.MethodDelete, "/envios/"+protocol, nil); !errors.Is(err, errNotFound) {
		return err
	}
	return nil
}

// call repeats a request only after a 401 or a 429. After any other failure, it may have arrived.
func (c *httpCourt) call(ctx context.Context, method, path string, body []byte) (reply, error) {
	for tries := 1; ; tries++ {
		if err := c.logIn(ctx); err != nil {
			return reply{}, fmt.Errorf("%w for lack of a token: %s", errRejected, err.Error())
		}
		request, err := http.NewRequestWithContext(ctx, method, c.baseURL+path, bytes.NewReader(body))
		if err != nil {
			return reply{}, err
		}
		request.Header.Set("Content-Type", "application/json")
		request.Header.Set("Authorization", "Bearer "+c.token)
		r, status, wait, err := c.do(request)
		switch {
		case tries == 4:
			return r, err
		case status == http.StatusUnauthorized:
			c.token = ""
		case status == http.StatusTooManyRequests && wait <= 5*time.Minute:
			if err := c.sleep(ctx, wait); err != nil {
				return r, err
			}
		default:
			return r, err
		}
	}
}

// logIn gets a token, unless it has one. golang.org/x/oauth2/clientcredentials can do this too.
func (c *httpCourt) logIn(ctx context.Context) error {
	if c.token != "" {
		return nil
	}
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, c.tokenURL, strings.NewReader("grant_type=client_credentials"))
	if err != nil {
		return err
	}
	request.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	request.SetBasicAuth(url.QueryEscape(c.clientID), url.QueryEscape(c.clientSecret))
	r, _, _, err := c.do(request)
	c.token = r.AccessToken
	return err
}

// do sends one request. It follows no redirect, which would send a POST again with no body.
func (c *httpCourt) do(request *http.Request) (r reply, status int, retryAfter time.Duration, err error) {
	client := http.Client{Timeout: time.Minute, CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }}
	response, err := client.Do(request)
	if err != nil {
		return r, 0, 0, err
	}
	defer func() { _ = response.Body.Close() }()
	err = json.NewDecoder(response.Body).Decode(&r)

	retryAfter, header := 30*time.Second, response.Header.Get("Retry-After")
	if seconds, err := strconv.Atoi(header); err == nil {
		retryAfter = time.Duration(seconds) * time.Second
	} else if at, err := http.ParseTime(header); err == nil {
		retryAfter = at.Sub(c.now())
	}

	failure := fmt.Sprintf("%s %s: %s: %s %s", request.Method, request.URL.Path, response.Status, r.Mensagem, r.Descricao)
	switch status = response.StatusCode; {
	case status/100 == 2 && errors.Is(err, io.EOF): // it has no body
		err = nil
	case status/100 == 2:
	case status == http.StatusNotFound && r.Mensagem != "": // not any 404, which a proxy gives too
		err = fmt.Errorf("%w: %s", errNotFound, failure)
	case status/100 == 4 && r.Mensagem != "":
		err = fmt.Errorf("%w: %s", errRejected, failure)
	default:
		err = errors.New(failure)
	}
	return r, status, retryAfter, err
}

func sleep(ctx context.Context, d time.Duration) error {
	select {
	case <-time.After(d):
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

// A Court over net/http, against a local server that accepts one envio. Neither is the
// court's specification: check each route and reply against the real server.
func ExampleCourt() {
	routes := http.NewServeMux()
	answer := func(pattern string, status int, body string) {
		routes.HandleFunc(pattern, func(w http.ResponseWriter, _ *http.Request) {
			w.WriteHeader(status)
			_, _ = io.WriteString(w, body)
		})
	}
	const envio = `{"protocoloEnvio":"201095.10.00001-2026","chaveValidacao":"7f3a","statusValidacao":"SUCESSO"}`
	answer("POST /token", http.StatusOK, `{"access_token":"abc"}`)
	answer("GET /envios/201095/DIARIO/2026-03-02", http.StatusNotFound, `{"mensagem":"Envio não encontrado"}`)
	answer("POST /envios", http.StatusCreated, envio)
	answer("POST /envios/", http.StatusAccepted, envio)
	answer("GET /envios/", http.StatusOK, envio)
	server := httptest.NewServer(routes)

	client := &httpCourt{
		baseURL: server.URL, tokenURL: server.URL + "/token", clientID: "erp", clientSecret: "segredo",
		timeout: 10 * time.Minute, now: time.Now, sleep: sleep,
	}
	ctx, day := context.Background(), payload.NewDate(2026, time.March, 2)
	reporter := daily.Reporter{Store: daily.Memory(), UnidadeGestora: "201095", Court: client, Timeout: client.timeout}
	if err := reporter.Start(ctx, payload.NewDate(2026, time.March, 1), daily.Rows[estorno.Empenho](nil)); err != nil {
		log.Fatal(err)
	}

	e, err := estorno.NewEmpenho().UnidadeOrcamentaria("2002").NumeroEmpenho("418").NumeroEstorno("1").
		Data(day).Valor(decimal.New(90, 0)).Create()
	report, err := reporter.Run(ctx, day, daily.Rows([]daily.Row[estorno.Empenho]{{Ref: "7701", Element: e, Err: err}}))
	server.Close()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(report.Envios[0].Verdict.Status, report.Envios[0].Protocol)
	// Output: accepted 201095.10.00001-2026 chave=7f3a
}
