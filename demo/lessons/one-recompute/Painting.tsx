import { useLayoutEffect, useRef, type ReactElement } from "react";
import type { Picture } from "./julia";

export function Painting({ picture, label }: { picture: Picture; label: string }): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    const { pixels, width } = picture;
    canvas.current?.getContext("2d")?.putImageData(new ImageData(pixels, width), 0, 0);
  }, [picture]);
  return (
    <canvas
      ref={canvas}
      width={picture.width}
      height={picture.height}
      role="img"
      aria-label={label}
    />
  );
}
