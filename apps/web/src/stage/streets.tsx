import { type Globe, type MapFrame, project, type Scene } from "@sarp/plot";
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { Field, Tick } from "../panels/field.js";
import { addressOf, boxOf, hostOf, type Tile, tilesIn } from "./tiles.js";

export interface TileService {
  readonly template: string;
  readonly credit: string;
}

const OPENSTREETMAP = "https://tile.openstreetmap.org/{z}/{x}/{y}.png";
const ITS_CREDIT = "© OpenStreetMap contributors";
/** So that the views passed on the way to another ask for nothing. */
const MILLISECONDS_AT_REST = 250;

const isOpenStreetMap = (template: string): boolean => /(^|\.)(openstreetmap|osm)\.org$/.test(hostOf(template) ?? "");

interface Props {
  readonly scene: Scene;
  readonly service: TileService;
  readonly frame: MapFrame;
  readonly settled: MapFrame;
}

/** Plain images, so that the browser's cache and its Referer do what the service's policy asks. */
export function Streets({ scene, service: { template }, frame, settled }: Props): VNode {
  const globe = scene.globe as Globe;
  const [tiles, setTiles] = useState<readonly Tile[]>([]);
  const [hasFailed, setFailed] = useState(false);
  const wanted = tilesIn(globe, project(scene, settled));
  useEffect(() => {
    const timer = setTimeout(() => {
      setTiles(wanted);
      setFailed(false);
    }, MILLISECONDS_AT_REST);
    return () => clearTimeout(timer);
  }, [JSON.stringify(wanted)]);
  const projection = project(scene, frame);
  return (
    <>
      <div class="streets">
        {tiles.map((tile) => (
          <img
            key={`${tile.z}/${tile.x}/${tile.y}`}
            alt=""
            referrerpolicy="origin"
            src={addressOf(tile, template)}
            style={boxOf(tile, globe, projection)}
            onError={() => setFailed(true)}
          />
        ))}
      </div>
      {hasFailed && (
        <small class="no-streets" role="status">
          {hostOf(template)} did not send all of the street map.
        </small>
      )}
    </>
  );
}

export function Credit({ template, credit }: TileService): VNode {
  const link = (path: string, text: string): VNode => (
    <a href={`https://www.openstreetmap.org/${path}`} target="_blank" rel="noreferrer">
      {text}
    </a>
  );
  return (
    <small class="credit">
      {credit === ITS_CREDIT || isOpenStreetMap(template)
        ? [link("copyright", ITS_CREDIT), " · ", link("fixthemap", "Fix the map")]
        : credit}
    </small>
  );
}

interface ControlProps {
  readonly service: TileService | undefined;
  readonly onChange: (service: TileService | undefined) => void;
}

/** Off at every start, and again whenever the address changes: no host is asked before the user has read its name. */
export function StreetControls({ service, onChange }: ControlProps): VNode {
  const [typed, setTyped] = useState(service ?? { template: OPENSTREETMAP, credit: ITS_CREDIT });
  const host = hostOf(typed.template);
  const edit = (change: Partial<TileService>): void => {
    setTyped({ ...typed, ...change });
    onChange(undefined);
  };
  const obstacle = !host
    ? "The address must begin with http:// or https://, and hold {z}, {x} and {y}."
    : location.protocol === "file:" &&
      isOpenStreetMap(typed.template) &&
      `${host} serves only pages that have an address, and this one was opened from disk. Start it with “sarp web”.`;
  return (
    <details class="street-controls">
      <summary>Street map</summary>
      <div class="stack">
        {!obstacle && (
          <Tick
            label={`Show streets from ${host}`}
            value={service !== undefined}
            onChange={(on) => onChange(on ? typed : undefined)}
          />
        )}
        <small>
          {obstacle ||
            `Your browser then asks ${host} for the area in view. It learns that area, your IP address and this page's site, and nothing of your files.`}
        </small>
        <Field label="Tile address" value={typed.template} isText onChange={(template) => edit({ template })} />
        {!isOpenStreetMap(typed.template) && (
          <Field label="Its credit" value={typed.credit} isText onChange={(credit) => edit({ credit })} />
        )}
      </div>
    </details>
  );
}
