package org.gridhold.geo.netcdf;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.exceptions.HdfException;
import io.jhdf.exceptions.HdfFilterException;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridhold.api.InputException;
import org.gridhold.geo.BinaryFile;
import org.gridhold.geo.NumberType;

/** Lists the variables of NetCDF-4, which is HDF5 and is read by jHDF. Only the root group is looked at. */
public final class Hdf5File {
    private Hdf5File() {}

    /** All its variables. */
    public static List<Variable> read(BinaryFile file) throws InputException {
        try (HdfFile hdf = new HdfFile(file.path())) {
            file.require(0, hdf.getHdfBackingStorage().getSuperblock().getEndOfFileAddress());
            List<Dataset> datasets = hdf.getChildren().values().stream()
                    .filter(Dataset.class::isInstance)
                    .map(Dataset.class::cast)
                    .toList();
            Map<Long, String> names = new HashMap<>();
            datasets.forEach(dataset -> names.put(dataset.getAddress(), dataset.getName()));
            List<Variable> variables = new ArrayList<>();
            for (Dataset dataset : datasets) {
                Variable variable = variable(file, dataset, names);
                if (!variable.text("NAME").startsWith("This is a netCDF dimension but not")) {
                    variables.add(variable);
                }
            }
            return variables;
        } catch (RuntimeException e) {
            throw unreadable(file, e);
        }
    }

    private static Variable variable(BinaryFile file, Dataset dataset, Map<Long, String> names) throws InputException {
        int[] shape = dataset.getDimensions();
        Map<String, String> texts = new HashMap<>();
        Map<String, double[]> numbers = new HashMap<>();
        List<String> dimensions = new ArrayList<>();
        dataset.getAttributes().forEach((name, attribute) -> {
            if (name.equals("DIMENSION_LIST") && attribute.getData() instanceof Object[] references) {
                Stream.of(references)
                        .forEach(one -> dimensions.add(
                                one instanceof long[] address && address.length > 0
                                        ? names.getOrDefault(address[0], "")
                                        : ""));
            } else if (!attribute.isEmpty() && attribute.getJavaType() == String.class) {
                texts.put(
                        name,
                        attribute.getData() instanceof String[] lines
                                ? String.join(" ", lines)
                                : attribute.getData().toString());
            } else if (!attribute.isEmpty() && typeOf(attribute.getDataType()).isPresent()) {
                NumberType own = typeOf(attribute.getDataType()).orElseThrow();
                ByteBuffer content = attribute
                        .getBuffer()
                        .rewind()
                        .order(((OrderedDataType) attribute.getDataType()).getByteOrder());
                numbers.put(
                        name,
                        DoubleStream.generate(() -> own.read(content))
                                .limit(Math.min(attribute.getSize(), 16))
                                .toArray());
            }
        });
        Optional<NumberType> type = typeOf(dataset.getDataType());
        if (type.isEmpty() || dataset.getSize() == 0 || dataset.isEmpty() && !(dataset instanceof ChunkedDataset)) {
            return Variable.withoutValues(dataset.getName(), texts, numbers);
        }
        if (dimensions.size() != shape.length) {
            dimensions.clear();
            IntStream.range(0, shape.length)
                    .forEach(i -> dimensions.add(i == 0 ? dataset.getName() : dataset.getName() + i));
        }
        return new Variable(
                dataset.getName(),
                dimensions,
                shape,
                texts,
                numbers,
                Variable.usualFill(type.get()),
                storage(file, dataset, type.get()));
    }

    private static Variable.Storage storage(BinaryFile file, Dataset dataset, NumberType type) throws InputException {
        ByteOrder order = ((OrderedDataType) dataset.getDataType()).getByteOrder();
        int[] shape = dataset.getDimensions();
        if (dataset instanceof ContiguousDataset plain) {
            file.require(plain.getDataAddress(), dataset.getSizeInBytes());
            return Variable.plain(
                    file.path(), plain.getDataAddress(), shape, Variable.strides(shape, type), type, order);
        }
        int[] chunk = dataset instanceof ChunkedDataset chunked ? chunked.getChunkDimensions() : shape;
        String name = dataset.getName();
        return new Variable.Storage(
                chunk,
                Variable.strides(chunk, type),
                work -> BinaryFile.read(file.path(), again -> {
                    if (IntStream.of(chunk).asDoubleStream().reduce(type.bytes(), (a, b) -> a * b)
                            > BinaryFile.LARGEST_PIECE) {
                        throw again.unsupported(
                                "the variable " + name + " is stored in chunks of more than 256 MB",
                                "Store it anew with: nccopy -c time/1 IN.nc OUT.nc");
                    }
                    try (HdfFile hdf = new HdfFile(again.path())) {
                        Dataset open = (Dataset) hdf.getChild(name);
                        work.on(origin -> chunk(open, origin, type, order));
                        return again;
                    } catch (RuntimeException e) {
                        throw unreadable(again, e);
                    }
                }));
    }

    private static Variable.Chunk chunk(Dataset dataset, int[] origin, NumberType type, ByteOrder order) {
        ByteBuffer content;
        try {
            content = dataset instanceof ChunkedDataset chunked
                    ? ByteBuffer.wrap(chunked.getDecompressedChunk(origin))
                    : ((DatasetBase) dataset).getDataBuffer().slice();
        } catch (HdfException e) {
            if (String.valueOf(e.getMessage()).startsWith("No chunk with offset")) {
                return offset -> Double.NaN;
            }
            throw e;
        }
        content.order(order);
        return offset -> type.read(content.position((int) offset));
    }

    private static Optional<NumberType> typeOf(DataType type) {
        return type instanceof FixedPoint whole
                ? NumberType.of(type.getSize(), false, whole.isSigned())
                : type instanceof FloatingPoint ? NumberType.of(type.getSize(), true, true) : Optional.empty();
    }

    /** On a damaged file jHDF can throw anything. */
    private static InputException unreadable(BinaryFile file, RuntimeException failure) {
        return failure instanceof HdfFilterException
                        && String.valueOf(failure.getMessage()).contains("not be found")
                ? file.unsupported(
                        "its data are compressed by a filter such as szip or Zstandard",
                        "Store it anew with: nccopy -F none IN.nc OUT.nc")
                : file.damaged("HDF5 cannot read it");
    }
}
