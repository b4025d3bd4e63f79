package io.speedhold.sfera.internal;

import java.io.ByteArrayInputStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.XMLStreamWriter;

/**
 * The one place where bytes become elements and back. A document may name no DTD, and is limited in
 * size and depth.
 */
public final class XmlText {
  /** A larger document is refused. */
  public static final int MAX_BYTES = 10 << 20;

  private static final int MAX_DEPTH = 32;
  private static final int MAX_ELEMENTS = 200_000;
  private static final Pattern NOT_XML = Pattern.compile("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]");

  private XmlText() {}

  /** The source is what errors call the document. */
  public static Xml read(byte[] bytes, String source) {
    if (bytes.length > MAX_BYTES) {
      throw new SferaException(
          source + ": larger than " + (MAX_BYTES >> 20) + " MB; split the line into segments");
    }
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
    factory.setProperty(XMLInputFactory.IS_COALESCING, true);
    try {
      return tree(factory.createXMLStreamReader(new ByteArrayInputStream(bytes)), source);
    } catch (XMLStreamException e) {
      throw new SferaException(
          source
              + (e.getLocation() == null ? "" : ":" + e.getLocation().getLineNumber())
              + ": not XML: "
              + String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", ""));
    }
  }

  /** UTF-8. Characters that XML cannot hold become spaces. */
  public static byte[] write(Xml root) {
    StringWriter text = new StringWriter();
    try {
      XMLStreamWriter out = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
      out.writeStartDocument("UTF-8", "1.0");
      write(root, out);
      out.close();
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }

  private static void write(Xml element, XMLStreamWriter out) throws XMLStreamException {
    out.writeStartElement(element.name());
    for (Map.Entry<String, String> attribute : element.attributes.entrySet()) {
      out.writeAttribute(attribute.getKey(), clean(attribute.getValue()));
    }
    out.writeCharacters(clean(element.text()));
    for (Xml child : element.children) {
      write(child, out);
    }
    out.writeEndElement();
  }

  private static String clean(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < ' ' || text.charAt(i) > '~') {
        return NOT_XML.matcher(text).replaceAll(" ");
      }
    }
    return text;
  }

  private static Xml tree(XMLStreamReader in, String source) throws XMLStreamException {
    Deque<Xml> open = new ArrayDeque<>(List.of(new Xml("")));
    int count = 0;
    while (in.hasNext()) {
      switch (in.next()) {
        case XMLStreamConstants.DTD ->
            throw new SferaException(source + ": a DOCTYPE is not allowed; remove it");
        case XMLStreamConstants.START_ELEMENT -> {
          Xml element = new Xml(in.getLocalName(), source, in.getLocation().getLineNumber());
          if (open.size() > MAX_DEPTH || ++count > MAX_ELEMENTS) {
            throw element.fault(
                "more than " + MAX_DEPTH + " levels or " + MAX_ELEMENTS + " elements");
          }
          for (int i = 0; i < in.getAttributeCount(); i++) {
            if (Objects.toString(in.getAttributePrefix(i), "").isEmpty()) {
              element.with(in.getAttributeLocalName(i), in.getAttributeValue(i));
            }
          }
          open.getFirst().add(element);
          open.push(element);
        }
        case XMLStreamConstants.END_ELEMENT -> open.pop();
        case XMLStreamConstants.CHARACTERS -> {
          if (!in.getText().isBlank()) {
            open.getFirst().holding(in.getText().strip());
          }
        }
        default -> {}
      }
    }
    return open.getFirst().children.get(0);
  }
}
