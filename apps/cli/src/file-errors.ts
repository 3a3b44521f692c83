import { printable, refusal } from "@fairdim/model/internal";

const CAUSES: Record<string, string> = {
  EACCES: "permission is denied. Change the permissions, or choose another path.",
  EPERM: "permission is denied. Close it in any other program, or choose another path.",
  EBUSY: "another program is using it. Close it there.",
  EISDIR: "it is a folder. Give the path of a file.",
  ENOTDIR: "part of its path is not a folder. Check the path.",
  EROFS: "the disk is read-only. Choose another path.",
  ENOSPC: "the disk is full. Free some space, or choose another path.",
};

/** Words a failure of the file system as bad input. Any other error is returned as it is. */
export function fileError(error: unknown, path: string, action: "read" | "written"): unknown {
  const { code, syscall } = error as NodeJS.ErrnoException;
  if (code === undefined || syscall === undefined) return error;
  const absent =
    action === "read" ? "there is no such file. Check the path." : "its folder does not exist. Create it first.";
  const cause = code === "ENOENT" ? absent : (CAUSES[code] ?? `the system says ${code}. Check the path.`);
  return refusal.unavailable`${printable(path)}: it cannot be ${action}, because ${cause}`;
}
