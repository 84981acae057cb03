# Article 2. The whole railway system of a state counts, except the networks excluded here.

network attributes:
  kind:
    source: Article 2(a), (d) and (e)
    meaning: What sort of system the network is.
    values:
      - railway
      - metro
      - tram
      - light rail
      - heritage vehicle
      - heritage railway
      - museum railway
      - tourist railway

  service:
    source: Article 2(b)
    meaning: The only passenger service that the network is meant for, or else "other".
    values: [local, urban, suburban, interurban, other]

  functionally separate:
    source: Article 2(b)
    meaning: The network works apart from the rest of the railway system.
    values: yes or no

  privately owned:
    source: Article 2(c)
    meaning: The infrastructure is in private hands.
    values: yes or no

  owner freight only:
    source: Article 2(c)
    meaning: Only the owner uses the infrastructure, and only for its own freight.
    values: yes or no

  meets national safety rules:
    source: Article 2(d)
    meaning: The heritage vehicles comply with the national safety rules.
    values: yes or no

  own network:
    source: Article 2(e)
    meaning: The heritage, museum or tourist railway runs on a network of its own.
    values: yes or no

exclusions:
  light rail:
    source: Article 2(a)
    when: kind is metro, tram or light rail

  separate local network:
    source: Article 2(b)
    when all:
      - functionally separate
      - service is local, urban or suburban

  private freight infrastructure:
    source: Article 2(c)
    when all:
      - privately owned
      - owner freight only

  heritage vehicles:
    source: Article 2(d)
    when all:
      - kind is heritage vehicle
      - meets national safety rules

  heritage railways:
    source: Article 2(e)
    when all:
      - kind is heritage railway, museum railway or tourist railway
      - own network
