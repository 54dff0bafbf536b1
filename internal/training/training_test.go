package training

import (
	"testing"

	"readpath/internal/library"
	"readpath/internal/sample"
)

func TestTrainingCarriesOverToAnotherLibrary(t *testing.T) {
	course := func(seed uint64) *Course {
		records := library.FromRecords("sample", sample.Papers(sample.Options{Papers: 500, Seed: seed}))
		course, err := NewCourse(t.Context(), []library.Input{records}, 6)
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() { course.Close() })
		return course
	}
	models, err := Train(t.Context(), []*Course{course(1)})
	if err != nil {
		t.Fatal(err)
	}
	other := course(2)
	trained, err := Examine(t.Context(), other, models)
	if err != nil {
		t.Fatal(err)
	}
	untrained, err := Examine(t.Context(), other, nil)
	if err != nil {
		t.Fatal(err)
	}
	var with, without float64
	for i := range trained {
		with, without = with+trained[i].Precision, without+untrained[i].Precision
	}
	if with < 1.5*without || with == 0 {
		t.Errorf("got %v with weights, and %v without", trained, untrained)
	}
}
