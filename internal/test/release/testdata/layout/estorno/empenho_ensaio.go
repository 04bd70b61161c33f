package estorno

import "github.com/sagres-go/sagres/internal/tidy"

// NotaDoEnsaio sets the note.
func (b EmpenhoBuilder) NotaDoEnsaio(s string) EmpenhoBuilder {
	b.e.NotaDoEnsaio = s
	return b
}

// FitNotaDoEnsaio sets the note, shortened to fit.
func (b EmpenhoBuilder) FitNotaDoEnsaio(s string) EmpenhoBuilder {
	return b.NotaDoEnsaio(tidy.Fit(s, maxEmpenhoNotaDoEnsaio))
}
