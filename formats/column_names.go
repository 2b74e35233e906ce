package formats

import (
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// role is what a column of a stop list holds.
type role int

const (
	roleID role = iota
	roleName
	roleX
	roleY
	roleLon
	roleLat
	rolePosition
	roleDemand
	roleDepot
	roleKind
	roleService
	roleCapacity
	roleCount
)

// roleNames lists folded headers, in groups from the surest to the weakest.
// The first group also counts as a word of a longer header.
var roleNames = [roleCount][]string{
	roleID: {"id", "identifier identifiant stopid nodeid customerid custno kundennummer kundennr",
		"no nr num number nummer numero code codigo codice kod key ref node index"},
	roleName: {"name nom nombre nome naam navn namn nimi nazwa nazev bezeichnung название", "label title titel",
		"stop stopp customer client cliente kunde kund klant klient asiakas company firma store site arret parada fermata",
		"location place ort standort lieu lugar city stadt ville ciudad citta town",
		"address adresse adres adress anschrift direccion indirizzo endereco morada адрес"},
	roleX:   {"x xcoord xcoordinate xkoordinate coordx posx xpos easting rechtswert", "east ostwert"},
	roleY:   {"y ycoord ycoordinate ykoordinate coordy posy ypos northing hochwert", "north nordwert"},
	roleLon: {"lon lng longitude longitud longitudine langengrad laengengrad lengtegraad langdegrad lengdegrad pituusaste долгота", "long dlugoscgeograficzna zemepisnadelka geografischelange geographischelange", "lange laenge dlugosc"},
	roleLat: {"lat latitude latitud latitudine breitengrad breedtegraad breddegrad breddgrad leveysaste широта", "szerokoscgeograficzna zemepisnasirka geografischebreite geographischebreite", "breite szerokosc"},
	rolePosition: {"", "latlon latlng latlong latitudelongitude lonlat lnglat longlat longitudelatitude coordinates coords gps gpscoordinates " +
		"koordinaten coordonnees coordenadas coordinate coordinaten wkt geometry"},
	roleDemand: {"demand demands demande demanda domanda bedarf nachfrage vraag popyt zapotrzebowanie efterfragan behov kysynta poptavka спрос",
		"quantity qty menge liefermenge anzahl quantite cantidad quantita quantidade hoeveelheid aantal antal ilosc mnozstvi количество " +
			"weight gewicht poids peso waga vikt vaegt vekt paino вес kg load ladung charge carga volume volumen " +
			"pallets paletten palettes parcels packages pakete colis boxes units"},
	roleDepot:    {"", "depot isdepot depo deposito warehouse iswarehouse lager entrepot almacen magazijn склад"},
	roleKind:     {"", "type typ tipo kind art role category stoptype nodetype"},
	roleService:  {"", "service servicetime serviceduration servicezeit standzeit tempsdeservice tiempodeservicio stoptime"},
	roleCapacity: {"", "capacity vehiclecapacity kapazitat kapazitaet capacite capacidad capacita capaciteit"},
}

type wordSet map[string]bool

func words(list string) wordSet {
	set := wordSet{}
	for word := range strings.FieldsSeq(list) {
		set[fold(word)] = true
	}
	return set
}

var (
	roleWords = func() (sets [roleCount][]wordSet) {
		for role, groups := range roleNames {
			for _, group := range groups {
				sets[role] = append(sets[role], words(group))
			}
		}
		return sets
	}()
	depotWords = words("depot depo deposito warehouse lager entrepot almacen magazijn magazzino magazyn hub base склад")
	yesWords   = words("1 x y yes true ja j wahr oui vrai si sim verdadero vero waar tak ano kylla да")
	noWords    = words("0 n no false nein falsch non faux nao falso nee onwaar nie nej nei ne ei нет customer stop")
	totalWords = words("total totals subtotal sum summe gesamt gesamtsumme ergebnis gesamtergebnis zwischensumme " +
		"totale totaal totalt totaux somme suma soma som summa razem celkem yhteensa итого")
	unitWords   = words("deg degrees grad m km kg t wgs84")
	windowWords = words("window windows zeitfenster tw earliest latest ready readytime due duedate pickup")

	bracketed    = regexp.MustCompile(`\(.*?\)|\[.*?\]`)
	wordBoundary = regexp.MustCompile(`(\p{Ll})(\p{Lu})`)
	plainLetters = strings.NewReplacer("ł", "l", "æ", "a", "ø", "o", "ß", "ss")
)

// longestHeader keeps notes and titles from being searched for words.
const longestHeader = 80

// foldedWords cuts text into words in lower case, without accents.
func foldedWords(text string) []string {
	if len(text) > longestHeader {
		return nil
	}
	text = strings.Map(func(char rune) rune {
		if unicode.Is(unicode.Mn, char) {
			return -1
		}
		return unicode.ToLower(char)
	}, norm.NFKD.String(wordBoundary.ReplaceAllString(text, "$1 $2")))
	return strings.FieldsFunc(plainLetters.Replace(text), func(char rune) bool { return !unicode.IsLetter(char) && !unicode.IsDigit(char) })
}

func fold(text string) string { return strings.Join(foldedWords(text), "") }

func (s wordSet) inText(text string) bool { return s.hasAny(foldedWords(text)) }

func (s wordSet) hasAny(words []string) bool {
	for _, word := range words {
		if s[word] {
			return true
		}
	}
	return false
}

// headerRanks tells how well a header names each role. 1 is best, and 0 is not at all.
func headerRanks(header string) (ranks [roleCount]int) {
	if _, plain := parsePlainCell(header); plain || header == "" {
		return ranks
	}
	parts := foldedWords(bracketed.ReplaceAllString(header, " "))
	whole := strings.Join(parts, "")
	if roleWords[rolePosition][1][whole] {
		ranks[rolePosition] = 1
		return ranks
	}
	for role, groups := range roleWords {
		for index, group := range groups {
			// "Weight kg" and "Order qty" are demands, but "Stop time" is no name.
			byWord := index == 0 || role == int(roleDemand) || index == 1 && role == int(roleLon)
			switch {
			case ranks[role] != 0:
			case group[whole] && (index == 0 || role != int(roleDemand)):
				ranks[role] = 2*index + 1
			case group[whole] || byWord && len(parts) <= 4 && group.hasAny(parts):
				ranks[role] = 2*index + 2
			}
		}
	}
	return ranks
}
