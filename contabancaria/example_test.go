package contabancaria_test

import (
	"fmt"
	"log"

	"github.com/sagres-go/sagres/contabancaria"
	"github.com/sagres-go/sagres/payload"
)

func ExampleNew() {
	c, err := contabancaria.New().
		Banco("1").Agencia("1639-x").Numero(" 12.345-6 ").
		Tipo(contabancaria.TipoCorrente).
		CNPJ("12.abc.345/01de-35").
		Descricao("Fundo Municipal de Saúde").
		Create()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(c.Key())
	fmt.Println(c.TipoContaBancaria.Descricao())
	// Output:
	// 123456/001/1639X/1/12ABC34501DE35
	// Conta Corrente
}

// The type is part of an account's key, so the edit deletes one record and creates another.
func ExampleConta_Builder() {
	sent, err := contabancaria.New().Banco("1").Agencia("1639-X").Numero("12.345-6").
		Tipo(contabancaria.TipoCorrente).CNPJ("12.ABC.345/01DE-35").Descricao("Fundo Municipal de Saúde").Create()
	if err != nil {
		log.Fatal(err)
	}

	edited, err := sent.Builder().Tipo(contabancaria.TipoPoupanca).Create()
	if err != nil {
		log.Fatal(err)
	}
	changes, err := payload.Diff([]contabancaria.Conta{sent}, []contabancaria.Conta{edited})
	if err != nil {
		log.Fatal(err)
	}
	for _, c := range changes {
		fmt.Println(c.Action, c.NumeroContaBancaria, c.TipoContaBancaria.Descricao())
	}
	// Output:
	// DELETE 123456 Conta Corrente
	// CREATE 123456 Conta Investimento - Poupança
}

func ExampleNewContaCredor() {
	b := contabancaria.NewContaCredor().CPFCNPJ("123.456.789-09").Banco("104").Agencia("0036")
	c, err := b.Numero("4.021-7").Create()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(c.Key())

	_, err = b.Numero("1.23457E+11").Create()
	fmt.Println(err)
	// Output:
	// 12345678909/40217/104/0036
	// sagres: /numeroContaBancariaCredor: "1.23457E+11" is in scientific notation and may have lost digits in a spreadsheet; export it again from its source, as text
}

func ExampleParseContaKey() {
	key, err := contabancaria.ParseContaKey("123456/001/1639X/1/12ABC34501DE35")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(key.CodigoBanco, key.NumeroAgencia, key.NumeroContaBancaria)
	// Output: 001 1639X 123456
}

func ExampleLookupBanco() {
	if b, ok := contabancaria.LookupBanco("1"); ok {
		fmt.Println(b.Codigo, b.Nome)
	}
	// Output: 001 BCO DO BRASIL S.A.
}

func ExampleParseCNPJ() {
	for _, s := range []string{"12.abc.345/01de-35", "191", "12.ABC.345/01DE-00"} {
		cnpj, err := contabancaria.ParseCNPJ(s)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(cnpj, cnpj.Valid())
	}
	// Output:
	// 12ABC34501DE35 true
	// 00000000000191 true
	// 12ABC34501DE00 false
}

func ExampleParseCPFCNPJ() {
	fmt.Println(contabancaria.ParseCPFCNPJ("123.456.789-09"))
	_, err := contabancaria.ParseCPFCNPJ("191")
	fmt.Println(err)
	// Output:
	// 12345678909 <nil>
	// sagres: /cpfCnpjCredor: "191" could be a CPF or a CNPJ that lost its leading zeros; give all its digits, or its mask
}
