/** For each kind, a diagram that uses nearly all of its statements. */
export const SAMPLES = {
  sequence: `sequenceDiagram
title Checkout
autonumber
actor U as Shopper
box Aqua Back end
  participant S as Shop
  participant D@{ "type": "database" } as Orders
end
U->>+S: Place the order
Note right of U: Signed in
loop until it is stored
  S->>+D: Insert
  alt there is stock
    D-->>S: Order number
  else sold out
    D--xS: Refused
  end
  deactivate D
end
S->>S: Work out the tax
create participant M as Mailer
S-)M: Send a receipt
rect rgb(255, 240, 220)
  Note over S,D: Both keep a copy
  destroy M
  M-->>U: Receipt
end
S-->>-U: Thank you
link S: Status @ https://example.com/status`,
  class: `classDiagram
direction TB
namespace shop.core {
  class Order~T~ {
    <<entity>>
    -List~Line~ lines
    +total() Money
    +empty()$ Order
  }
  class Line
}
class Priced["Has a price"]:::light
<<interface>> Priced
Priced <|.. Order : realises
Order "1" *-- "1..*" Line : holds
Line --> Product
Product : +String name
Order --() Printable
note for Line "One for each product"
classDef light fill:#eef
click Order href "https://example.com" "The order"`,
  state: `stateDiagram-v2
[*] --> Open
state "Being packed" as Packing {
  [*] --> Picking
  Picking --> Boxed : all found
  --
  [*] --> Labelling
}
state paid <<choice>>
state both <<fork>>
Open --> paid
paid --> both : paid
paid --> [*] : gave up
both --> Packing
both --> Invoiced:::light
Open : Open order
Open : entry / reserve
note right of Invoiced
  Sent by mail,
  once a day
end note
classDef light fill:#eef`,
  er: `erDiagram
SHOPPER ||--o{ ORDER : places
ORDER ||--|{ "ORDER LINE" : "is made of"
ORDER }o..o| COUPON : uses
SHOPPER[Customer] {
  int id PK
  varchar(80) email UK "Never shown"
}
ORDER {
  int id PK
  int shopper_id FK
}
subgraph offers [Offers]
  COUPON
end
style ORDER fill:#eef`,
  c4: `C4Dynamic
title Paying
Person(shopper, "Shopper", "Buys things")
System_Boundary(shop, "Shop") {
  Container(web, "Web app", "TypeScript", "Takes orders")
  ContainerDb(db, "Orders", $techn="PostgreSQL")
}
System_Ext(bank, "Bank")
Rel(shopper, web, "Orders", "HTTPS")
BiRel(web, bank, "Charges")
Rel(web, db, "Stores")
UpdateElementStyle(bank, $bgColor="pink")
UpdateRelStyle(web, db, $lineColor="red")`,
  architecture: `architecture-beta
group cloud(cloud)[Cloud]
service web(internet)[Web]
service api(server)[API] in cloud
service db(database)[Orders] in cloud
service files(disk)[Files] in cloud
junction fork in cloud
web:R -[HTTPS]-> L:api
api:R -- L:fork
fork:R --> L:db
fork:B --> T:files`,
};
