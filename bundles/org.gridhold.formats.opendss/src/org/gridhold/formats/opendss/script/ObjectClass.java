package org.gridhold.formats.opendss.script;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The classes of object that the import uses, each with all its properties in OpenDSS's order, since abbreviations and
 * values with no name depend on that order. A mark after a property gives the form of a value that is used: {@code #} a
 * number, {@code +} a number above 0, {@code $} a number of at least 0, {@code =} a count, {@code *} several numbers,
 * {@code ?} yes or no, and {@code ^} a unit of length.
 */
public enum ObjectClass {
    VSOURCE("Vsource", """
            bus1 basekv+ pu+ angle# frequency phases= mvasc3 mvasc1 x1r1 x0r0 isc3 isc1 r1 x1 r0 x0 scantype sequence bus2
            z1 z0 z2 puz1 puz0 puz2 basemva yearly daily duty model puzideal spectrum basefreq enabled? like"""),
    LINE("Line", """
            bus1 bus2 linecode length$ phases= r1# x1# r0# x0# c1# c0# rmatrix* xmatrix* cmatrix* switch? rg xg rho
            geometry units^ spacing wires earthmodel cncables tscables b1# b0# seasons ratings linetype epsrmedium
            heightoffset heightunit conductors normamps# emergamps# faultrate$ pctperm$ repair$ basefreq enabled? like"""),
    LINE_CODE("LineCode", """
            nphases= r1# x1# r0# x0# c1# c0# units^ rmatrix* xmatrix* cmatrix* basefreq normamps# emergamps# faultrate$
            pctperm repair kron? rg xg rho neutral b1# b0# seasons ratings linetype like"""),
    LINE_GEOMETRY("LineGeometry", """
            nconds= nphases= cond= wire x# h# units^ normamps# emergamps# reduce spacing wires cncable tscable cncables
            tscables seasons ratings linetype conductors like"""),
    LINE_SPACING("LineSpacing", """
            nconds= nphases= x* h* units^ detailed eqdistphph eqdistphn avgphaseheight avgneutralheight like"""),
    WIRE_DATA("WireData", """
            rdc# rac# runits^ gmrac# gmrunits^ radius# radunits^ normamps# emergamps# diam# seasons ratings capradius like"""),
    CN_DATA("CNData", """
            k+ diastrand# gmrstrand# rstrand# semiconlayer epsr inslayer diains diacable# rdc# rac# runits^ gmrac# gmrunits^
            radius# radunits^ normamps# emergamps# diam# seasons ratings capradius like"""),
    TS_DATA("TSData", """
            diashield# tapelayer# tapelap# epsr inslayer diains diacable# rdc# rac# runits^ gmrac# gmrunits^ radius#
            radunits^ normamps# emergamps# diam# seasons ratings capradius like"""),
    TRANSFORMER("Transformer", """
            phases= windings= wdg= bus conn kv+ kva+ tap+ %r# rneut xneut buses conns kvs* kvas* taps* xhl# xht# xlt#
            xscarray* thermal n m flrise hsrise %loadloss# %noloadloss# normhkva emerghkva sub maxtap mintap numtaps subname
            %imag# ppm_antifloat %rs* bank xfmrcode xrconst x12# x13# x23# leadlag wdgcurrents core rdcohms seasons ratings
            normamps emergamps faultrate$ pctperm$ repair$ basefreq enabled? like"""),
    AUTO_TRANS("AutoTrans", """
            phases= windings= wdg= bus conn kv+ kva+ tap+ %r# rdcohms core buses conns kvs* kvas* taps* xhx# xht# xxt#
            xscarray* thermal n m flrise hsrise %loadloss# %noloadloss# normhkva emerghkva sub maxtap mintap numtaps subname
            %imag# ppm_antifloat %rs* bank xfmrcode xrconst leadlag wdgcurrents normamps emergamps faultrate$ pctperm$
            repair$ basefreq enabled? like"""),
    XFMR_CODE("XfmrCode", """
            phases= windings= wdg= conn kv+ kva+ tap+ %r# rneut xneut conns kvs* kvas* taps* xhl# xht# xlt# xscarray* thermal
            n m flrise hsrise %loadloss# %noloadloss# normhkva emerghkva maxtap mintap numtaps %imag# ppm_antifloat %rs* x12#
            x13# x23# rdcohms seasons ratings like"""),
    REACTOR("Reactor", """
            bus1 bus2 phases= kvar# kv+ conn rmatrix* xmatrix* parallel r# x# rp z1* z2 z0 z* rcurve lcurve lmh# normamps
            emergamps faultrate$ pctperm$ repair$ basefreq enabled? like"""),
    CAPACITOR("Capacitor", """
            bus1 bus2 phases= kvar* kv+ conn cmatrix cuf r xl harm numsteps states* normamps emergamps faultrate$ pctperm$
            repair$ basefreq enabled? like"""),
    LOAD("Load", """
            phases= bus1 kv# kw# pf# model yearly daily duty growth conn kvar# rneut xneut status class vminpu vmaxpu vminnorm
            vminemerg xfkva# allocationfactor# kva# %mean %stddev cvrwatts cvrvars kwh# kwhdays+ cfactor# cvrcurve numcust$
            zipv %seriesrl relweight vlowpu puxharm xrharm spectrum basefreq enabled? like"""),
    LOAD_SHAPE("LoadShape", """
            npts$ interval mult hour mean stddev csvfile sngfile dblfile action qmult useactual? pmax qmax sinterval minterval
            pbase qbase pmult pqcsvfile memorymapping mode interpolation like"""),
    GENERATOR("Generator", """
            phases= bus1 kv kw# pf# kvar# model vminpu vmaxpu yearly daily duty dispmode dispvalue conn status class vpu
            maxkvar minkvar pvfactor forceon kva$ mva$ xd xdp xdpp h d usermodel userdata shaftmodel shaftdata dutystart
            debugtrace balanced xrdp usefuel? fuelkwh$ %fuel$ %reserve$ refuel dynamiceq dynout spectrum basefreq enabled?
            like"""),
    PV_SYSTEM("PVSystem", """
            phases= bus1 kv irradiance$ pmpp$ %pmpp$ temperature pf# conn kvar# kva$ %cutin %cutout effcurve p-tcurve %r %x
            model vminpu vmaxpu balanced limitcurrent yearly daily duty tyearly tdaily tduty class usermodel userdata
            debugtrace varfollowinverter dutystart wattpriority pfpriority %pminnovars %pminkvarmax kvarmax kvarmaxabs kvdc kp
            pitol safevoltage safemode dynamiceq dynout controlmode amplimit amplimitgain spectrum basefreq enabled? like"""),
    STORAGE("Storage", """
            phases= bus1 kv conn kw kvar pf kva %cutin %cutout effcurve varfollowinverter kvarmax kvarmaxabs wattpriority
            pfpriority %pminnovars %pminkvarmax kwrated$ %kwrated kwhrated$ kwhstored$ %stored$ %reserve$ state %discharge
            %charge %effcharge+ %effdischarge+ %idlingkw %idlingkvar %r %x model vminpu vmaxpu balanced limitcurrent yearly
            daily duty dispmode dischargetrigger chargetrigger timechargetrig class dynadll dynadata usermodel userdata
            debugtrace kvdc kp pitol safevoltage safemode dynamiceq dynout controlmode amplimit amplimitgain spectrum basefreq
            enabled? like"""),
    FUSE("Fuse", """
            monitoredobj monitoredterm= switchedobj switchedterm= fusecurve ratedcurrent delay action normal state basefreq
            enabled? like"""),
    RECLOSER("Recloser", """
            monitoredobj monitoredterm= switchedobj switchedterm= numfast phasefast phasedelayed groundfast grounddelayed
            phasetrip groundtrip phaseinst groundinst reset shots recloseintervals delay action tdphfast tdgrfast tdphdelayed
            tdgrdelayed normal state basefreq enabled? like"""),
    RELAY("Relay", """
            monitoredobj monitoredterm= switchedobj switchedterm= type phasecurve groundcurve phasetrip groundtrip tdphase
            tdground phaseinst groundinst reset shots recloseintervals delay overvoltcurve undervoltcurve kvbase 47%pickup
            46baseamps 46%pickup 46isqt variable overtrip undertrip breakertime action z1mag z1ang z0mag z0ang mphase mground
            eventlog debugtrace distreverse normal state doc_tiltanglelow doc_tiltanglehigh doc_tripsettinglow
            doc_tripsettinghigh doc_tripsettingmag doc_delayinner doc_phasecurveinner doc_phasetripinner doc_tdphaseinner
            doc_p1blocking basefreq enabled? like"""),
    SWT_CONTROL("SwtControl", """
            switchedobj switchedterm= action lock delay normal state reset basefreq enabled? like"""),
    ENERGY_METER("EnergyMeter", """
            element terminal action option kvanormal kvaemerg peakcurrent zonelist localonly mask losses linelosses xfmrlosses
            seqlosses 3phaselosses vbaselosses phasevoltagereport int_rate int_duration saifi saifikw saidi caidi
            custinterrupts basefreq enabled? like"""),
    /** Any class that OpenDSS has and the import only counts. */
    UNUSED("", "");

    private static final String MARKS = "[#+$=*?^]";

    private static final List<String> UNUSED_NAMES = List.of("""
            CapControl DynamicExp ESPVLControl ExpControl Fault FMonitor GenDispatcher Generic5 GICLine GICsource
            GICTransformer GrowthShape IndMach012 InvControl Isource Monitor PriceShape RegControl Sensor Spectrum
            StorageController TCC_Curve TShape UPFC UPFCControl VCCS VSConverter WindGen XYcurve""".split("\\s+"));

    private final String title;
    private final Keywords properties;
    private final String marks;

    ObjectClass(String title, String marked) {
        this.title = title;
        properties = new Keywords(marked.replaceAll(MARKS, ""));
        marks = Stream.of(marked.split("\\s+"))
                .map(name -> name.matches(".*" + MARKS) ? name.substring(name.length() - 1) : " ")
                .collect(Collectors.joining());
    }

    /** Every class, by its name as OpenDSS spells it. Letter case makes no difference to a search. */
    static NavigableMap<String, ObjectClass> byName() {
        NavigableMap<String, ObjectClass> all = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        Stream.of(values()).filter(type -> type != UNUSED).forEach(type -> all.put(type.title, type));
        UNUSED_NAMES.forEach(name -> all.put(name, UNUSED));
        return all;
    }

    String title() {
        return title;
    }

    Keywords properties() {
        return properties;
    }

    char markOf(int property) {
        return marks.charAt(property);
    }
}
