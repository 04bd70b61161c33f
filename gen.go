package sagres

//go:generate go run ./internal/gen
