One {
 Angle=4
 Axiom G
}
Both (two headings) {
 angle 5
 axiom c9xd
 x=[\30d<2!m/7.5"x]>3+fg@.5
 "=d
 d=dd
}
