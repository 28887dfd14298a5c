// Whose results a session holds, and where they come from.

/** In order of authority: each is judged against those after it. */
export const SOURCES = ["hardware", "model", "reference"] as const;

type Source = (typeof SOURCES)[number];

export const sourcesOf = ({ board, reference }: { board: object | null; reference?: object | null }): Source[] =>
  SOURCES.filter((source) => ({ hardware: board, model: true, reference })[source]);

/** `computed`: worked out in software, as the results of a model are. */
export const originOf = <Origin>(
  { board }: { board: { origin: Origin } | null },
  source: Source,
): Origin | "computed" => (source === "hardware" && board ? board.origin : "computed");
