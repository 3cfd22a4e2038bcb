// Writes the table of printable characters. In this folder: go run generate.go > table.rs
package main

import (
	"fmt"
	"runtime"
	"unicode"
)

func edges(name, rustType string, first, last rune, perLine int) {
	var found []rune
	for r := first; r <= last; r++ {
		if unicode.IsPrint(r) != (len(found)%2 == 1) {
			found = append(found, r)
		}
	}
	fmt.Printf("\n/// From %U to %U, where each printable run starts and where it has ended.\n", first, last)
	fmt.Printf("pub(super) static %s: [%s; %d] = [", name, rustType, len(found))
	for i, r := range found {
		if i%perLine == 0 {
			fmt.Print("\n   ")
		}
		fmt.Printf(" %#04x,", r)
	}
	fmt.Print("\n];\n")
}

func main() {
	fmt.Printf("//! Written by `generate.go` with %s, from Unicode %s.\n", runtime.Version(), unicode.Version)
	edges("BASIC_EDGES", "u16", 0, 0xFFFF, 14)
	edges("ASTRAL_EDGES", "u32", 0x10000, unicode.MaxRune, 12)
}
