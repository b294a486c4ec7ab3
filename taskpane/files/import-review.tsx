import React, { type ReactElement, useEffect, useState } from "react";
import { type ImportOptions, withPairs } from "../../src/importers/options";
import type { Review } from "../../src/importers/review";
import { describeProblem } from "../../src/study/problem";
import type { Source } from "../../src/workbook/files";
import { Spinner } from "../fabric";
import { usePane } from "../state/context";
import type { ImportTarget } from "../state/state";
import type { ImportPreview } from "../study-service/importing";
import { Changes } from "../study/changes";
import { ProblemList } from "../study/problem-list";
import { Button } from "../ui/buttons";
import { asOptions, Select } from "../ui/choices";
import { Disclosure } from "../ui/disclosure";
import { counted } from "../ui/format";
import { useId } from "../ui/id";
import { Lines, Message } from "../ui/message";
import { TextBox } from "../ui/text-box";
import { usePage } from "../ui/paging";
import { mayReplaceStudy, showNewStudy } from "./actions";
import { Decisions } from "./decisions";

/** Those that most imports need. The rest are folded away, unless a fault has asked for them. */
const USUAL_OPTIONS = ["sheet", "unit", "timeUnit", "series", "nonDetects", "compound", "adsorbent"];
const SERIES_PER_PAGE = 6;
const DECISIONS = [
  ["points", "Sampling points"],
  ["flags", "Flags"],
  ["rows", "Rows that count"],
  ["columns", "Columns"],
] as const;

interface OptionProps {
  option: ImportPreview["options"][number];
  needed: boolean;
  onChange(value: string): void;
}

function OptionField({ option: { label, help, choices, value }, needed, onChange }: OptionProps): ReactElement {
  const id = useId();
  const common = { label, value, describedBy: id };
  return (
    <div className="field">
      {choices ? (
        <Select
          {...common}
          className={needed ? "invalid" : undefined}
          options={[{ value: "", text: needed ? "Choose…" : "Default" }, ...asOptions(choices)]}
          onChange={onChange}
        />
      ) : (
        <TextBox {...common} invalid={needed} onCommit={onChange} />
      )}
      <p id={id} className="hint">
        {help}
      </p>
    </div>
  );
}

function Faults({ faults }: Pick<ImportPreview, "faults">): ReactElement {
  // One cell makes the point, where a single choice settles them all.
  const shown = faults.filter(({ option }, i) => !option || faults.findIndex((one) => one.option === option) === i);
  return (
    <Message kind="error">
      {faults.some(({ option }) => option) ? "Settle this with the marked choices below:" : "This cannot be read:"}
      <ProblemList problems={shown} inert />
    </Message>
  );
}

function Samples({ series }: Pick<Review, "series">): ReactElement {
  const { items, pager } = usePage(series, SERIES_PER_PAGE, "series");
  return (
    <Disclosure title="Results as read" aside={<span className="badge">{series.length}</span>} startOpen>
      <ul className="changes" aria-label="Results as read">
        {items.map(({ title, values }) => (
          <li key={title}>
            <small>{title}</small> {values}
          </li>
        ))}
      </ul>
      {pager}
    </Disclosure>
  );
}

function Findings({ preview: { result, merges, review } }: { preview: ImportPreview }): ReactElement | null {
  if (!result) return null;
  const { notes, lacks, changes } = result;
  return (
    <>
      {review.series.length > 0 && <Samples series={review.series} />}
      <Disclosure title="Assumed or left out" aside={<span className="badge">{notes.length}</span>} startOpen>
        {notes.length ? <Lines lines={notes} noun="notes" /> : <p className="hint">Nothing.</p>}
      </Disclosure>
      {lacks.length > 0 && (
        <Disclosure
          title="Still needed before a run"
          aside={<span className="badge faulty">{lacks.length}</span>}
          startOpen
        >
          <Lines lines={lacks.map(describeProblem)} noun="problems" />
        </Disclosure>
      )}
      <Disclosure
        title="Changes to the study"
        aside={<span className="badge">{changes.length}</span>}
        startOpen={merges}
      >
        <Changes changes={changes} />
      </Disclosure>
    </>
  );
}

const needsNoLook = ({ result, review }: ImportPreview): boolean =>
  result !== undefined && !review.overwrites && !review.needsLook;

/**
 * Shows what was understood of a file or range. Nothing is written until the user presses Import, but a form gets
 * a table at once if it raises no question, leaves out no point and replaces no measurement.
 */
export function ImportReview({ source, into }: { source: Source; into?: ImportTarget }): ReactElement {
  const pane = usePane();
  const [options, setOptions] = useState<ImportOptions>(into?.options ?? {});
  const [read, setRead] = useState<{ preview: ImportPreview; options: ImportOptions }>();
  // The latest question comes first, next to its message.
  const [asked, setAsked] = useState<string[]>([]);
  const close = (): void => (into ? into.take() : pane.update({ importing: undefined }));

  async function handOver({ take }: ImportTarget, { result }: ImportPreview): Promise<void> {
    take({ study: await pane.service.proposed("import"), memory: result!.memory, notes: result!.notes });
  }

  useEffect(() => {
    let current = true;
    pane
      .inTurn(() => pane.service.previewImport(source, options, into?.study))
      .then(
        (preview) => {
          if (!current) return;
          if (into && !read && needsNoLook(preview)) return void pane.attempt(() => handOver(into, preview));
          setAsked((earlier) => [...preview.faults.flatMap(({ option }) => option ?? []), ...earlier]);
          setRead({ preview, options });
        },
        (error) =>
          current ? pane.fail(error, `"${source.name}" was not imported.`, { foreign: true }).then(close) : undefined,
      );
    return () => void (current = false);
  }, [source, options]);

  if (!read) return <Spinner className="loading" label={`Reading ${source.name}…`} />;
  const { preview } = read;
  const accept = (): unknown =>
    pane.attempt(async () => {
      const lost = preview.result!.changes.filter(({ before }) => before && before !== "blank").length;
      const text = `This import changes ${counted(lost, "entry", "entries")} that the study already has, and cannot be undone.`;
      if (into) {
        if (!preview.review.overwrites || (await pane.ask({ title: "Overwrite?", text, yes: "Overwrite" })))
          await handOver(into, preview);
        return;
      }
      const agreed = preview.merges
        ? !lost || (await pane.ask({ title: "Overwrite?", text, yes: "Overwrite" }))
        : await mayReplaceStudy(pane, `"${source.name}"`);
      const write = (): Promise<void> => pane.service.acceptImport(preview.result!.memory);
      if (!agreed || !(await pane.busy("Importing…", () => pane.write(write)))) return;
      showNewStudy(pane);
      if ((await pane.refresh({ thorough: true }))?.problems.length)
        pane.update({ notice: { kind: "info", text: "Imported.", followsStudy: true } });
      else pane.announce("Imported. The study is ready to run.");
    });

  const needed = (key: string): boolean => preview.faults.some(({ option }) => option === key);
  const filled = preview.options.filter(({ key, value }) => value && !(key in options)).map(({ key }) => key);
  const [questions, leading] = [[...new Set(asked)], [...new Set([...asked, ...filled, ...USUAL_OPTIONS])]];
  const named = (keys: string[]): ImportPreview["options"] =>
    keys.flatMap((key) => preview.options.filter((option) => option.key === key));
  const rare = preview.options.filter(({ key }) => !leading.includes(key));
  const fields = (some: ImportPreview["options"]): ReactElement => (
    <div className="fields">
      {some.map((option) => (
        <OptionField
          key={option.key}
          option={{ ...option, value: options[option.key] ?? option.value }}
          needed={needed(option.key)}
          onChange={(value) => setOptions({ ...options, [option.key]: value })}
        />
      ))}
    </div>
  );
  return (
    <>
      <h2>
        <small>Import: {preview.title}</small> {source.name}
      </h2>
      {preview.remembered && (
        <Message kind="info">The choices of your last import of such a table are filled in.</Message>
      )}
      {!preview.result && <Faults faults={preview.faults} />}
      {fields(named(questions))}
      <div className="stack" aria-busy={read.options !== options}>
        {DECISIONS.map(([key, title]) => (
          <Decisions
            key={key}
            title={title}
            decisions={preview.review[key]}
            labelPrefix={key === "rows" ? "Rows by " : undefined}
            startOpen={
              key === "points" || (key === "columns" ? !preview.remembered : key === "rows" && !preview.result)
            }
            onChoose={(name, choice) => setOptions({ ...options, [key]: withPairs(options[key], [[name, choice]]) })}
          />
        ))}
        <Findings preview={preview} />
      </div>
      {fields(named(leading.slice(questions.length)))}
      {rare.length > 0 && (
        <div className="stack">
          <Disclosure title="More choices">{fields(rare)}</Disclosure>
        </div>
      )}
      <div className="row decision">
        <Button
          label={into?.label ?? "Import"}
          look="primary"
          disabled={!preview.result || read.options !== options}
          onClick={accept}
        />
        <Button label="Cancel" onClick={close} />
      </div>
    </>
  );
}
