package schemas_test

import (
	"fmt"
	"io/fs"
	"log"

	"github.com/sagres-go/sagres/schemas"
)

func ExampleFS() {
	names, err := fs.Glob(schemas.FS(), "v1/*.schema.json")
	if err != nil {
		log.Fatal(err)
	}
	for _, name := range names {
		fmt.Println(name)
	}
	// Output:
	// v1/conta-bancaria.schema.json
	// v1/estorno-empenho.schema.json
	// v1/estorno-pagamento-resto.schema.json
}
