package text

import "strings"

// stopWords are English function words. Changing them changes stored terms:
// raise store.DerivedVersion with it.
var stopWords = wordSet(`
	an the this that these those such each every either neither both all any some no none other another
	me my we us our ours you your yours he him his she her hers it its they them their theirs
	itself themselves ourselves who whom whose which what when where why how whether
	am is are was were be been being do does did doing done has have had having
	can cannot could may might must shall should will would
	and or nor but if then than so as because although though while whereas unless until since
	about above across after against along among around at before behind below between beyond by
	during for from in into of off on onto out over per through throughout to toward towards
	under up upon via with within without
	also again already even ever here there hence however just more most much many not only often
	rather same still therefore thus too very yet`)

func wordSet(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}
