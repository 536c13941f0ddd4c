/** A sequence with notes and every kind of fragment. */
export const BRANCHING = `sequenceDiagram
autonumber
Note over Buyer,Shop: Signed in
Buyer->>Shop: Order
loop each item
  alt in stock
    Shop-->>Buyer: Accepted
    Note right of Shop: Stock falls
  else sold out
    rect rgb(250, 240, 240)
      Shop-->>Buyer: Refused
    end
  end
end
par mail
  Shop->>Buyer: Receipt
and text
  opt has a phone
    Shop->>Buyer: Text
  end
end
critical charge
  Shop->>Shop: Pay
option timeout
  Shop->>Shop: Retry
end
break declined
  Shop->>Buyer: Sorry
end
Shop->>Buyer: Thanks
Note left of Buyer: Happy`;

/** Diagrams with `ids` that their texts do not have, and the `names` that stand for them. */
export const NAMELESS = [
  {
    kind: 'state',
    text: `stateDiagram-v2
state pick <<choice>>
[*] --> Idle
Idle --> pick
pick --> Busy
state Busy {
  [*] --> Read
  --
  Write --> [*]
}
Busy --> [*]
note right of Idle: waits`,
    ids: ['root_start', 'root_end', 'Busy_region1', 'Busy_region2_end', 'note0'],
    names: ['Start', 'End of Region 2 of Busy', 'Region 1 of Busy', 'Choice after Idle'],
  },
  {
    kind: 'sequence',
    text: 'sequenceDiagram\nbox rgb(220, 230, 255)\nparticipant A\nend\nA->>B: x\nNote over A: waits',
    ids: ['box0', 'note0'],
    names: ['Group with A'],
  },
  {
    kind: 'flowchart',
    text: 'flowchart LR\nsubgraph Back end\nA --> B\nend\nsubgraph " "\nC\nend',
    ids: ['subGraph0', 'subGraph1'],
    names: ['Back end', 'Group with C'],
  },
  {
    kind: 'class',
    text: 'classDiagram\nShop --() Pays\nnote for Shop "sells"',
    ids: ['interface0', 'note0'],
    names: ['Pays'],
  },
];
