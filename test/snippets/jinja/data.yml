price: 4.0
cone: 6
tiny: 0.00001
huge: 12345678901234567890
power: 1e3
octal: 010
grouped: 1_000
lit: yes
nothing: null
name: node.js_api v2-beta
fired: 2024-03-09
moment: 2024-03-09T10:30:00Z
weights: [1.5, 2, 2.5]
cents: [0.1, 0.2, 0.3]
clays: [red, Buff, RED, white]
years: { 2026: c, 2025: b, 2024: a }
releases: { 2.0: new, 1.10: old }
shelf: { items: [1], size: 2 }
kilns:
  - { name: Anagama, heat: 1300, lit: true }
  - { name: raku, heat: 950.0, lit: false }
