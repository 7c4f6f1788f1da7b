import { isMainThread } from 'node:worker_threads';
import { encoded, preceded } from '../../core/components';
import { status } from '../../status/status-logger';
import { PartialWrite } from '../batch';
import { AppendHandle } from './append-handle';
import { isOfEarlierRun, markAsOfThisRun } from './earlier-run';
import { applyPermissions } from './permissions';
import { rescue } from './rescue';
import type { FileSettings, Rollable } from './settings';
import type { Writers } from './writers';

const SECOND_WRITER =
  'another process or thread writes to it too, so a rollover may lose lines; ' +
  'set locking="true" (prudent in Logback) in all of them, or give each a file of its own';

/**
 * The file that events go to at the moment. Rollovers, logrotate and deletions replace one file with the
 * next, and this class opens each, gives it its header, footer and permissions, and closes it.
 *
 * - At most one handle is open. It is closed (`handle` is undefined), open, or open and prepared.
 * - Opening changes nothing in a file, so a configuration that is refused leaves no trace in it.
 * - Records go only to a prepared file. The first `prepare` also applies `append="false"` and start-up
 *   policies.
 * - A file gets its footer at most once, unless `retractFooter` has taken it off again.
 * - It takes no lock. Where a file has one, the caller holds it.
 */
export class ActiveFile implements Rollable {
  private current: AppendHandle | undefined = undefined;
  /** The open handle, once its file has its header and its permissions. */
  private prepared: AppendHandle | undefined = undefined;
  /** The footer that the open file has been given. */
  private footer: string | undefined = undefined;
  /** Whether the document in the open file has a record, so that the next one needs a separator. */
  private hasRecords = false;
  private hasStartedUp = false;
  private warnedOfSecondWriter = false;
  /** Set while this thread is listed among the writers of a locked file. */
  private writers: Writers | undefined = undefined;

  constructor(private settings: FileSettings) {}

  get handle(): AppendHandle | undefined {
    return this.current;
  }

  get isPrepared(): boolean {
    return this.prepared !== undefined;
  }

  /** Whether `end` has anything to do. */
  get needsEnding(): boolean {
    return this.writers !== undefined || (this.isPrepared && this.settings.layout.footer !== undefined);
  }

  /** Goes on with other settings, after a reload or when another appender names the same file. */
  configure(settings: FileSettings): void {
    this.settings = settings;
  }

  /** Opens the file unless it is open, and changes nothing in it. */
  open(time: number, path?: string): AppendHandle {
    if (this.current) return this.current;
    const { rollover, permissions } = this.settings;
    const handle = new AppendHandle(
      path ?? rollover?.pathAt(time) ?? this.settings.path,
      permissions.filePermissions,
      time,
      () => this.settings.rollover?.makeRoom() ?? false,
    );
    this.current = handle;
    rollover?.findPeriod(handle, handle.modified);
    return handle;
  }

  /** Returns the file, open and ready for records. */
  prepare(time: number): AppendHandle {
    if (this.prepared) return this.prepared;
    const isStart = !this.hasStartedUp;
    if (isStart) this.startUp(this.open(time), time);
    const handle = this.open(time);
    const { layout } = this.settings;
    markAsOfThisRun(handle);
    if (layout.footer) handle.acceptEnding();
    if (layout.separator !== undefined) this.continueDocument(handle, isStart);
    if (!this.prepared && handle.size === 0 && layout.header) this.writeFrame(handle, layout.header());
    if (this.current === handle) this.prepared = handle;
    this.applyAttributes();
    // A status listener that logs may have rolled the file during any of these steps.
    return this.current === handle ? handle : this.prepare(time);
  }

  /** Returns a record with the separator that it needs as the next of the document in the open file. */
  nextInDocument(record: string | Uint8Array, time: number): string | Uint8Array {
    this.prepare(time);
    const { layout } = this.settings;
    const separator = this.hasRecords ? (layout.separator ?? '') : '';
    this.hasRecords = true;
    return preceded(layout, separator, record);
  }

  /** Gives the open file the permissions and the link that the settings ask for. */
  applyAttributes(): void {
    const { name, permissions, rollover } = this.settings;
    const handle = this.current;
    if (!handle?.regular) return;
    rollover?.nowWriting(handle.path);
    try {
      applyPermissions(handle.path, permissions);
    } catch (error) {
      status.warn(name, `could not set the permissions of ${handle.path}`, error);
    }
  }

  /**
   * Lists this thread among the writers of a locked file, if a footer or a start-up policy depends on that.
   */
  joinWriters(): void {
    const { lock, rollover, layout } = this.settings;
    if (this.writers || lock === undefined || !this.current?.regular) return;
    if (!rollover?.rollsOnStartup && !layout.footer) return;
    this.writers = new (require('./writers') as typeof import('./writers')).Writers(lock);
    this.writers.join();
  }

  /** Notices what others have done to the file, and closes one that is no longer at its path. */
  inspect(): void {
    const handle = this.current;
    if (!handle?.regular) return;
    const { name, lock, rollover } = this.settings;
    const { gone, shared, emptied } = handle.inspect();
    // The header is due again.
    if (emptied) this.prepared = undefined;
    if (gone === 'deleted' && this.rescueIfDeleted({ ending: false })) return;
    if (gone) this.close();
    // Under a lock, other writers are expected to do all of this, and it is noticed before each write.
    if (lock !== undefined) return;
    if (shared && rollover && !this.warnedOfSecondWriter) {
      this.warnedOfSecondWriter = true;
      status.warn(name, `${handle.path}: ${SECOND_WRITER}`);
    }
    if (gone === 'moved') status.info(name, `${handle.path} was renamed, so it is opened again`);
    if (gone === 'deleted') status.warn(name, `${handle.path} was deleted, so it is made anew`);
  }

  /**
   * Saves or counts the events that went into the file after it was deleted. Returns whether there were any.
   */
  rescueIfDeleted({ ending }: { ending: boolean }): boolean {
    const deleted = this.current;
    if (!deleted?.wasWrittenAfterDeletion()) return false;
    this.forgetHandle();
    try {
      rescue(deleted, this.settings, ending, () => this.prepare(Date.now()));
    } finally {
      deleted.close();
    }
    return true;
  }

  /** Writes the footer of a file that is being left. */
  writeFooter(): void {
    const { layout } = this.settings;
    if (!this.prepared || !layout.footer || this.footer !== undefined) return;
    const footer = layout.footer();
    this.writeFrame(this.prepared, footer);
    this.footer = footer;
  }

  /** Takes the footer off for a late record. It stays on a device, and where others write without a lock. */
  retractFooter(): void {
    const { current: handle, footer } = this;
    const { layout, lock } = this.settings;
    if (!handle || footer === undefined || (handle.isShared && lock === undefined)) return;
    if (handle.dropEnding(Buffer.from(encoded(layout, footer)))) this.footer = undefined;
  }

  /** Writes the last footer, unless another writer is still to do that, and leaves the list of writers. */
  end(): void {
    const { writers } = this;
    try {
      const othersRemain = writers ? writers.hasOthers() : !isMainThread && this.current?.isOpenElsewhere();
      if (!othersRemain) this.writeFooter();
    } finally {
      this.writers = undefined;
      writers?.leave();
    }
  }

  /** Closes the file, so that the next write opens whatever is at its path by then. */
  close(): void {
    const handle = this.current;
    this.forgetHandle();
    handle?.close();
  }

  private forgetHandle(): void {
    this.current = this.prepared = this.footer = undefined;
  }

  private startUp(handle: AppendHandle, time: number): void {
    const { rollover, append, lock } = this.settings;
    this.hasStartedUp = true;
    if (!handle.regular) return;
    handle.measure(time);
    this.joinWriters();
    const othersAreRunning = this.writers?.hasOthers() === true;
    if ((rollover || !append) && !othersAreRunning && isOfEarlierRun(handle, time, lock !== undefined)) {
      if (rollover?.startUp(this, handle, time)) return;
      if (!append) handle.truncate(time);
    }
    rollover?.findPeriod(handle, handle.modified);
  }

  /** Takes the footer off a document, such as a JSON array, so that records can be added to it. */
  private continueDocument(handle: AppendHandle, isStart: boolean): void {
    const { layout, lock } = this.settings;
    const bytes = (text = ''): Buffer => Buffer.from(encoded(layout, text));
    // Others may be appending to a locked file, and only at the start is the lock sure to be held.
    if (lock === undefined || isStart) handle.dropEnding(bytes(layout.footer?.()));
    this.hasRecords = handle.size > bytes(layout.header?.()).length;
  }

  /** Writes a header or a footer. */
  private writeFrame(handle: AppendHandle, text: string): void {
    try {
      handle.write(encoded(this.settings.layout, text));
      handle.confirm();
    } catch (error) {
      // These are not the bytes of any event, so they must not be counted as such.
      throw error instanceof PartialWrite ? error.cause : error;
    }
  }
}
