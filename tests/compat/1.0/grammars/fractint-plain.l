comment {
 text
}
Curve { ; café
 Angle 6
 Axiom F--F
 F=F+F
 F=|@IQ3F
 }
