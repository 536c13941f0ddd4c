export const EXAMPLE_SYNTAX = `graph3d "Photo sharing"

%% The bracket gives the shape, and the word before the colon gives the type.
Web{Component: Web app}
Api{Component: Photo API}
resize[Function: Resize]
Photos[[Store: Photos]]
Cdn((Service: CDN))
Sharp<Library: Image codec>

Web --> Api : "uploads"
Api --> resize
resize ..> Sharp
resize --> Photos : "three sizes"
Photos -.-> Cdn : "on first view"

flowpath "upload" : Web --> Api --> resize --> Photos
`;
