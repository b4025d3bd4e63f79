package io.speedhold.formats.internal;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** The one place where bytes become text. */
public final class TextFile {
  /** A larger file is refused. */
  public static final int MAX_BYTES = 32 << 20;

  private static final int SAMPLE_BYTES = 1 << 20;

  private static volatile Charset assumed = StandardCharsets.UTF_8;

  private TextFile() {}

  /** Names the code page of all files that are not Unicode. */
  public static void assume(Charset charset) {
    assumed = charset;
  }

  /** Opens text that may be too large to hold. Bytes that are not text come as U+FFFD. */
  public static Reader open(InputStream stream) throws IOException {
    BufferedInputStream in = new BufferedInputStream(stream);
    in.mark(SAMPLE_BYTES);
    byte[] start = in.readNBytes(SAMPLE_BYTES);
    in.reset();
    Charset charset = charset(start);
    CharBuffer sample = CharBuffer.allocate(start.length);
    // Plain ASCII says nothing about what comes later.
    boolean shown =
        !charset.newDecoder().decode(ByteBuffer.wrap(start), sample, false).isError()
            && sample.position() < start.length;
    return new InputStreamReader(
        in, shown || !charset.equals(StandardCharsets.UTF_8) ? charset : assumed);
  }

  /** Reads UTF-8 or UTF-16, with or without a byte-order mark. Code pages are never guessed. */
  public static String read(Path file) {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(MAX_BYTES + 1);
    } catch (IOException e) {
      throw BadInputException.of(file, e);
    }
    if (bytes.length > MAX_BYTES) {
      throw new BadInputException(
          file, 0, "the file is larger than " + (MAX_BYTES >> 20) + " MB; split it");
    }
    if (bytes.length > 3 && bytes[0] == 'P' && bytes[1] == 'K' && bytes[2] == 3 && bytes[3] == 4) {
      throw new BadInputException(
          file,
          0,
          "this is a workbook or an archive; save or unpack it as a text file, such as CSV");
    }
    Charset charset = charset(bytes);
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    boolean broken = charset.newDecoder().decode(in, out, true).isError();
    if (broken && charset.equals(StandardCharsets.UTF_8)) {
      charset = assumed;
      broken = charset.newDecoder().decode(in.rewind(), out.clear(), true).isError();
    }
    String text = out.flip().toString();
    if (broken) {
      throw new BadInputException(
          file,
          1 + (int) text.chars().filter(c -> c == '\n').count(),
          "byte 0x%02X is not %s text; save the file as UTF-8, or name its code page, as in --encoding windows-1252"
              .formatted(bytes[in.position()], charset));
    }
    // Some Windows programs end a file with Ctrl-Z.
    return text.substring(
        text.startsWith("\uFEFF") ? 1 : 0, text.length() - (text.endsWith("\u001A") ? 1 : 0));
  }

  /** Writes UTF-8 so that a failure leaves the former file whole. */
  public static void write(Path file, String text) {
    try {
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        Files.writeString(file, text);
        return;
      }
      Path target = Files.exists(file) ? file.toRealPath() : file;
      Path draft = target.resolveSibling(target.getFileName() + ".part");
      Files.writeString(draft, text);
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw BadInputException.of(file, e);
    }
  }

  /** Makes a folder unless it is there. */
  public static void makeFolder(Path folder) {
    try {
      Files.createDirectories(folder);
    } catch (FileAlreadyExistsException e) {
      throw new BadInputException(folder, 0, "this is a file; name a folder");
    } catch (IOException e) {
      throw BadInputException.of(folder, e);
    }
  }

  private static Charset charset(byte[] bytes) {
    if (bytes.length < 2) {
      return StandardCharsets.UTF_8;
    }
    if ((bytes[0] == -1 && bytes[1] == -2) || (bytes[0] != 0 && bytes[1] == 0)) {
      return StandardCharsets.UTF_16LE;
    }
    return (bytes[0] == -2 && bytes[1] == -1) || (bytes[0] == 0 && bytes[1] != 0)
        ? StandardCharsets.UTF_16BE
        : StandardCharsets.UTF_8;
  }
}
